package org.cnfold.solver;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cnfold.Answer;
import org.cnfold.clause.ClauseSink;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaReader;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.dimacs.comment.Marker;
import org.cnfold.io.Input;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Monitor;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;

/** Turns a solver's answer for a reduced formula into an answer for the original. */
public final class ModelMapper {
  private static final ReadOptions WITHOUT_COMMENTS = new ReadOptions(false, false, true);

  private ModelMapper() {}

  /**
   * Checks the answer against the reduced formula, and only then writes it, in the competition's
   * format and for the original variables. The stream is flushed and stays open.
   */
  public static Answer map(
      Input reduced,
      Input solverOutput,
      OutputStream out,
      Workspace workspace,
      MemoryBudget budget,
      Monitor monitor)
      throws IOException {
    Checked checked =
        check(reduced, solverOutput, ClauseSink.discarding(), workspace, budget, monitor);
    int originals = checked.verdict().values() != null ? originalsOf(checked, reduced) : 0;
    checked.verdict().write(out, originals, AnswerForm.COMPETITION);
    return checked.verdict().answer();
  }

  /** An answer that holds for a formula with those markers and that many variables. */
  public record Checked(Verdict verdict, List<Marker> markers, int variables) {}

  /** Checks the answer against the formula, whose clauses also go to the sink. */
  public static Checked check(
      Input formula,
      Input solverOutput,
      ClauseSink sink,
      Workspace workspace,
      MemoryBudget budget,
      Monitor monitor)
      throws IOException {
    // A mistyped name should not cost the hours that a solver in the pipe may take.
    formula.checkReadable();
    SolverAnswer answer = SolverAnswer.read(solverOutput, budget, monitor);
    AnswerCheck check =
        new AnswerCheck(answer, "\nCheck that the solver ran on " + formula.name() + ".");
    monitor.begin("check", formula.size());
    try (Envelope envelope =
        FormulaReader.read(
            formula, WITHOUT_COMMENTS, workspace, budget, monitor, check.andThen(sink), check)) {
      check.finish(envelope.dialect(), envelope.variables());
      Verdict verdict = check.asGiven(false);
      if (check.lacksModel()) {
        monitor.warn(
            solverOutput.name()
                + ": it has no model. MiniSat writes that to the file in its second argument.");
      }
      return new Checked(verdict, envelope.markers(), envelope.variables());
    }
  }

  private static int originalsOf(Checked formula, Input reduced) throws BadInputException {
    if (formula.markers().isEmpty()) {
      if (formula.variables() > 0) {
        throw reduced.error(
            "it has no 'c cnfold' line, so its original variables are unknown.\nName the file that"
                + " 'cnfold reduce' wrote, with its comments.");
      }
      return 0;
    }
    if (formula.markers().get(0).isSimplified()) {
      throw reduced.error(
          "it is simplified, so its model must be rebuilt.\nPass --map with the file that 'cnfold simplify' wrote beside it.");
    }
    return formula.markers().get(0).lastOriginal();
  }
}
