package org.cnfold.solve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cnfold.Answer;
import org.cnfold.base.BadInputException;
import org.cnfold.base.Messages;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.dimacs.Dialect;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.PassedSink;
import org.cnfold.cnf.dimacs.Weight;
import org.jspecify.annotations.Nullable;

/** Takes a formula's clauses, and then says how much of a solver's answer holds for them. */
final class AnswerCheck implements ClauseSink, PassedSink {
  private final SolverAnswer answer;
  private final String advice;
  private final List<ModelCheck> checks = new ArrayList<>();
  private final @Nullable ModelCheck whole;
  private final @Nullable ModelCheck lastLine;
  private Dialect dialect = Dialect.CNF;
  private int variables;
  private boolean hasClause;
  private boolean hasEmptyClause;
  private boolean isUnconstrained;

  /** {@code advice} ends each message. */
  AnswerCheck(SolverAnswer answer, String advice) {
    this.answer = answer;
    this.advice = advice;
    whole = enlist(answer.hasModel() ? answer.model().latest() : null);
    lastLine = enlist(answer.model().lastLine());
    enlist(answer.model().earlier());
  }

  /** Checks against a formula as it was read. The solver got one with that many variables. */
  static AnswerCheck of(
      SolverAnswer answer, Envelope envelope, ClauseStore clauses, BestModel older, int variables)
      throws IOException {
    AnswerCheck check = new AnswerCheck(answer, "");
    check.hasClause = clauses.clauses() > 0;
    if (answer.hasModel() || answer.status() == Answer.SATISFIABLE) {
      clauses.forEach(check);
      envelope.forEachPassed(check);
    }
    check.finish(envelope, older, variables);
    return check;
  }

  private @Nullable ModelCheck enlist(@Nullable Model model) {
    if (model == null) {
      return null;
    }
    checks.add(new ModelCheck(model));
    return checks.get(checks.size() - 1);
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    hasClause = true;
    hasEmptyClause |= from == to;
    for (int i = 0; i < checks.size(); i++) {
      checks.get(i).accept(literals, from, to);
    }
  }

  @Override
  public void xor(int[] literals, int from, int to) throws IOException {
    for (ModelCheck check : checks) {
      check.xor(literals, from, to);
    }
  }

  @Override
  public void soft(Weight weight, int[] literals, int from, int to) throws IOException {
    for (ModelCheck check : checks) {
      check.soft(weight, literals, from, to);
    }
  }

  /** Says that all clauses have come, and how many variables the solver knew of. */
  void finish(Envelope envelope, BestModel older, int solversVariables) throws IOException {
    dialect = envelope.dialect();
    variables = solversVariables;
    isUnconstrained = !hasClause && (dialect.isWeighted() || envelope.passedClauses() == 0);
    ModelCheck best = older.result();
    if (best != null) {
      checks.add(best);
    }
  }

  /** The answer of a solver that ran to its end. It must have the model that it speaks of. */
  Verdict asFinal() throws BadInputException {
    Verdict verdict = asGiven(true);
    return verdict.answer() == Answer.OPTIMUM && !dialect.isWeighted() ? bestModel() : verdict;
  }

  /** The answer with its own status. Only in {@code solve} are the clauses not the solver's own. */
  Verdict asGiven(boolean isFromSolve) throws BadInputException {
    Answer status = answer.status();
    requirePossible(status);
    ModelCheck latest = latest();
    if (dialect == Dialect.QDIMACS) {
      return new Verdict(
          status, latest != null && answer.isQuantified() ? latest.model() : null, null, true);
    }
    if (latest == null || status == Answer.UNSATISFIABLE) {
      if (lacksModel() && (isFromSolve || answer.promisesModel())) {
        throw answer
            .source()
            .error(
                "it says that there is a model but has none, so it may be cut short.\nRun the solver with the option that prints the model.");
      }
      return new Verdict(status, null, null, false);
    }
    requireHolds(latest, isFromSolve);
    ModelCheck best = Objects.requireNonNull(cheapest());
    String claimed = answer.cost();
    if (dialect.isWeighted()
        && status == Answer.OPTIMUM
        && claimed != null
        && !best.costs(claimed)) {
      throw fault(
          "the optimum is given as %s but the model costs %s"
              .formatted(Messages.quote(claimed), best.cost().toPlainString()));
    }
    return verdict(status, best);
  }

  /** A status with no model rests on the solver, but for these two. */
  private void requirePossible(Answer status) throws BadInputException {
    if (status == Answer.UNSATISFIABLE && isUnconstrained) {
      throw fault("it says UNSATISFIABLE, but the formula has no clause that must hold");
    }
    boolean hasValues = answer.hasModel() && dialect != Dialect.QDIMACS;
    if (status != Answer.UNSATISFIABLE
        && status != Answer.UNKNOWN
        && hasEmptyClause
        && !hasValues) {
      throw fault("it says that there is a model, but the formula has the empty clause");
    }
  }

  /** Whether it says that the clauses have a model, and gives none. */
  boolean lacksModel() {
    boolean claims = answer.status() == Answer.SATISFIABLE || answer.status() == Answer.OPTIMUM;
    return claims && !answer.hasModel() && dialect != Dialect.QDIMACS;
  }

  /** The best model that holds, whatever the solver said of it or left unsaid. */
  Verdict bestModel() {
    ModelCheck best = dialect == Dialect.QDIMACS ? null : cheapest();
    return best == null ? Verdict.UNKNOWN : verdict(Answer.SATISFIABLE, best);
  }

  /** The last model may be unfinished, but if it is whole it must hold. */
  void requireNoWrongModel() throws BadInputException {
    ModelCheck latest = latest();
    if (latest == null || latest.firstBroken() == null || dialect == Dialect.QDIMACS) {
      return;
    }
    boolean endsWell = latest.model().bits() < 0 && !latest.model().isOpen();
    boolean hasAll =
        latest.unassignedVariable() == 0
            && (latest.model().bits() >= 0 || !answer.model().endsInMidLine());
    if (endsWell || hasAll) {
      throw wrong(latest);
    }
  }

  private @Nullable ModelCheck latest() {
    boolean standsAlone =
        whole != null
            && lastLine != null
            && lastLine.unassignedVariable() == 0
            && whole.model().bits() > variables;
    return standsAlone ? lastLine : whole;
  }

  /** Of equal ones, the latest. */
  private @Nullable ModelCheck cheapest() {
    ModelCheck best = latest();
    best = best != null && best.firstBroken() == null ? best : null;
    for (ModelCheck check : checks) {
      if (check.firstBroken() == null
          && (best == null || check.cost().compareTo(best.cost()) < 0)) {
        best = check;
      }
    }
    return best;
  }

  private Verdict verdict(Answer status, ModelCheck check) {
    return new Verdict(status, check.model(), dialect.isWeighted() ? check.cost() : null, false);
  }

  private void requireHolds(ModelCheck check, boolean isFromSolve) throws BadInputException {
    Model model = check.model();
    String claimed = answer.cost();
    // A solver's copy may lack a variable that counts for nothing, and then the cost still agrees.
    boolean isVouchedFor = isFromSolve && claimed != null && check.costs(claimed);
    if (model.bits() >= 0 && model.bits() < check.highestVariable() && !isVouchedFor) {
      throw fault(
          "the model has "
              + Messages.count(model.bits(), "value")
              + " but the formula uses variable "
              + Messages.count(check.highestVariable())
              + ", so it may be cut short");
    }
    // MaxSAT solvers before 2020 print literals with no closing 0.
    if (model.isOpen() && claimed == null && check.unassignedVariable() > 0) {
      throw answer
          .source()
          .error(
              "the model has no closing 0 and no value for variable "
                  + check.unassignedVariable()
                  + ", so it may be cut short. Run the solver again.");
    }
    if (check.firstBroken() != null) {
      throw wrong(check);
    }
  }

  private BadInputException wrong(ModelCheck check) {
    return fault("the model does not satisfy " + check.firstBroken());
  }

  private BadInputException fault(String cause) {
    return answer.source().error(cause + "." + advice);
  }
}
