package org.cnfold.solve;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import org.cnfold.Answer;
import org.cnfold.base.BadInputException;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Spill;
import org.cnfold.cnf.Valuation;
import org.cnfold.cnf.dimacs.Dialect;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.FormulaReader;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.io.Input;
import org.cnfold.simplify.Fingerprint;
import org.cnfold.simplify.MapFile;
import org.cnfold.simplify.ModelMap;
import org.jspecify.annotations.Nullable;

/** Turns a solver's answer for a reduced or simplified formula into an answer for the original. */
public record ModelMapper(Workspace workspace, MemoryBudget budget, Monitor monitor) {

  private static final int MODEL_BUFFER_BYTES = 1 << 18;

  /**
   * Checks the answer against the formula, and only then writes it, in the competition's format and
   * for the original variables. The stream is flushed and stays open.
   *
   * @param map that of a simplified formula, or else null
   */
  public Answer map(Input formula, Input solverOutput, @Nullable Input map, OutputStream out)
      throws IOException {
    MapFile file = map == null ? null : MapFile.read(map, workspace, budget, monitor);
    // A mistyped name should not cost the hours that a solver in the pipe may take.
    formula.checkReadable();
    try (Spill models = new Spill(workspace, 1, MODEL_BUFFER_BYTES);
        ClauseStore hard = new ClauseStore(workspace)) {
      SolverAnswer answer =
          SolverAnswer.read(
              solverOutput, budget, monitor, (row, from, to) -> models.add(0, row, from, to));
      AnswerCheck check =
          new AnswerCheck(answer, "\nCheck that the solver ran on " + formula.name() + ".");
      Fingerprint clauses = new Fingerprint();
      ClauseSink all = models.clauses(0) > 0 ? check.andThen(hard) : check;
      monitor.begin("check", formula.size());
      try (Envelope envelope =
          new FormulaReader(ReadOptions.WITHOUT_COMMENTS, workspace, budget, monitor)
              .read(formula, file == null ? all : all.andThen(clauses), check.alongWith(clauses))) {
        // The wrong file must be refused before the answer could be blamed for it.
        if (file != null) {
          file.requireTiedTo(formula, envelope.markers(), clauses);
        } else if (answer.hasModel()
            && (envelope.dialect() != Dialect.QDIMACS || answer.isQuantified())) {
          requireReduced(envelope, formula);
        }
        BestModel older = new BestModel(envelope, hard, budget);
        models.bucket(0).forEach(older);
        check.finish(envelope, older, envelope.variables());
        Verdict verdict = check.asGiven(false);
        if (check.lacksModel()) {
          monitor.warn(
              solverOutput.name()
                  + ": it has no model. MiniSat writes that to the file in its second argument.");
        }
        int originals = envelope.markers().isEmpty() ? 0 : envelope.markers().get(0).lastOriginal();
        (file == null ? verdict : rebuild(verdict, file.map()))
            .write(out, file == null ? originals : file.map().originals(), AnswerForm.COMPETITION);
        return verdict.answer();
      }
    }
  }

  /** The verdict for the original of a simplified formula. */
  public Verdict rebuild(Verdict verdict, ModelMap map) throws IOException {
    Valuation model = verdict.values();
    if (model == null) {
      return verdict;
    }
    // An outer block is kept. A solver that saw two blocks as one may give more.
    return verdict.isPartial()
        ? verdict.narrowedTo(map.kept())
        : verdict.with(map.rebuild(model, workspace, budget.working() / 4, monitor));
  }

  /** Fails unless a rebuilt model satisfies the original, at the cost that its verdict has. */
  public void requireHolds(Verdict rebuilt, Envelope envelope, ClauseStore hard)
      throws IOException {
    Valuation model = rebuilt.values();
    if (model == null || rebuilt.isPartial()) {
      return;
    }
    monitor.begin("check", hard.sweepUnits());
    ClauseCheck check = new ClauseCheck(model);
    hard.forEach(check, monitor);
    envelope.forEachPassed(check);
    if (check.firstBroken() != null) {
      throw ownFault("does not satisfy " + check.firstBroken());
    }
    BigDecimal claimed = rebuilt.cost();
    if (claimed != null && claimed.compareTo(check.cost()) != 0) {
      throw ownFault("does not cost " + claimed.toPlainString());
    }
  }

  private static IOException ownFault(String cause) {
    return new IOException(
        "the rebuilt model "
            + cause
            + ". This is a fault in cnfold: solve without --simplify, and report it.");
  }

  private static void requireReduced(Envelope formula, Input reduced) throws BadInputException {
    if (formula.markers().isEmpty() && formula.variables() > 0) {
      throw reduced.error(
          "this is not the reduced file: it has no 'c cnfold' line, so its original variables are"
              + " unknown.\nName the file that 'cnfold reduce' wrote, with its comments.");
    }
    if (!formula.markers().isEmpty() && formula.markers().get(0).isSimplified()) {
      throw reduced.error(
          "it is simplified, so its model must be rebuilt.\nPass --map with the file that 'cnfold simplify' wrote beside it.");
    }
  }
}
