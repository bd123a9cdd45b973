package org.cnfold.solver;

import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.Answer;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaReader;
import org.cnfold.dimacs.ReadOptions;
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
    // A mistyped name should not cost the hours that a solver in the pipe may take.
    reduced.checkReadable();
    SolverAnswer answer = SolverAnswer.read(solverOutput, budget, monitor);
    AnswerCheck check =
        new AnswerCheck(answer, "\nCheck that the solver ran on " + reduced.name() + ".");
    monitor.begin("check", reduced.size());
    try (Envelope envelope =
        FormulaReader.read(reduced, WITHOUT_COMMENTS, workspace, budget, monitor, check, check)) {
      int originals = answer.hasModel() ? originalsOf(envelope, reduced) : 0;
      check.finish(envelope.dialect(), envelope.variables());
      Verdict verdict = check.asGiven(false);
      if (check.lacksModel()) {
        monitor.warn(
            solverOutput.name()
                + ": it has no model. MiniSat writes that to the file in its second argument.");
      }
      verdict.write(out, originals, AnswerForm.COMPETITION);
      return verdict.answer();
    }
  }

  private static int originalsOf(Envelope envelope, Input reduced) throws BadInputException {
    if (!envelope.markers().isEmpty()) {
      return envelope.markers().get(0).lastOriginal();
    }
    if (envelope.variables() > 0) {
      throw reduced.error(
          "it has no 'c cnfold' line, so its original variables are unknown.\nName the file that"
              + " 'cnfold reduce' wrote, with its comments.");
    }
    return 0;
  }
}
