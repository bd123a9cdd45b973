package org.cnfold.job.report;

import org.cnfold.Answer;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.engine.Removed;
import org.cnfold.engine.Savings;
import org.cnfold.simplify.Technique;

/**
 * What a simplification did to a formula's weight.
 *
 * @param variables what each technique removed of them; folding adds some
 * @param weight the same of the weight
 * @param answer unknown, unless it decided the formula
 */
public record Removal(
    Load before, Load after, Savings variables, Savings weight, Answer answer, Kept kept) {
  /** The cause of all that the folds after a simplification change. */
  public static final String FOLDING = "folding";

  private static final String GAPS = "gaps";

  /** What a solver has to hold. Only the variables that occur count. */
  public record Load(long variables, long weight) {
    public static Load of(long variables, Count count) {
      return new Load(variables, SolverWeight.of(variables, count.clauses(), count.literals()));
    }
  }

  /**
   * What the result has of its input, beside satisfiability.
   *
   * @param gaps how many numbers that name nothing got a unit clause
   * @param isSlice whether the count was given up because the user listed variables
   */
  public record Kept(int variables, boolean count, long gaps, boolean isSlice) {}

  /** From the load after each stage. No chunk counts a variable that a unit took from several. */
  public static Removal of(
      Load written,
      Load normal,
      Removed removed,
      Load simplified,
      Load folded,
      Answer answer,
      Kept kept) {
    String units = Technique.UNITS.cause();
    long otherVariables = normal.variables() - simplified.variables() - removed.variables().total();
    long otherWeight = normal.weight() - simplified.weight() - removed.weight().total();
    long filling = SolverWeight.of(kept.gaps(), kept.gaps(), kept.gaps());
    Savings variables =
        removed
            .variables()
            .plus(Savings.of(units, otherVariables))
            .plus(Savings.of(FOLDING, simplified.variables() + kept.gaps() - folded.variables()))
            .plus(Savings.of(GAPS, -kept.gaps()));
    Savings weight =
        Savings.of(Savings.CLEANING, written.weight() - normal.weight())
            .plus(Technique.nothing())
            .plus(removed.weight())
            .plus(Savings.of(units, otherWeight))
            .plus(Savings.of(FOLDING, simplified.weight() + filling - folded.weight()))
            .plus(Savings.of(GAPS, -filling));
    return new Removal(written, folded, variables, weight, answer, kept);
  }

  Json fields() {
    Json removed = new Json();
    weight.byCause().forEach((cause, lost) -> removed.with(cause, json(variables.by(cause), lost)));
    return new Json()
        .with("before", json(before.variables(), before.weight()))
        .with("after", json(after.variables(), after.weight()))
        .with("removed", removed)
        .with("answer", answer.name())
        .with("kept", kept.variables());
  }

  private static Json json(long variables, long weight) {
    return new Json().with("variables", variables).with("weight", weight);
  }
}
