package org.cnfold.solver;

import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.Answer;
import org.cnfold.dimacs.Dialect;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaReader;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.io.ClauseWriter;
import org.cnfold.io.Input;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Messages;
import org.cnfold.message.Monitor;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;

/** Turns a solver's answer for a reduced formula into an answer for the original. */
public final class ModelMapper {
  /** With ten digits and a sign each, a line stays within 80 columns. */
  private static final int LITERALS_PER_LINE = 6;

  private static final ReadOptions WITHOUT_COMMENTS = new ReadOptions(false, false, true);

  private final Input formula;
  private final Input source;
  private final SolverAnswer answer;
  private final ModelCheck check;
  private final boolean isOriginal;

  private ModelMapper(Input formula, SolverAnswer answer, boolean isOriginal) {
    this.isOriginal = isOriginal;
    this.formula = formula;
    source = answer.source();
    this.answer = answer;
    check = new ModelCheck(answer);
  }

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
    new ModelMapper(reduced, answer, false).checkAndWrite(out, workspace, budget, monitor);
    return answer.status();
  }

  /** The same, but checks against the original itself, and insists on a model to check. */
  public static void mapOnto(
      Input original,
      SolverAnswer answer,
      OutputStream out,
      Workspace workspace,
      MemoryBudget budget,
      Monitor monitor)
      throws IOException {
    new ModelMapper(original, answer, true).checkAndWrite(out, workspace, budget, monitor);
  }

  private void checkAndWrite(
      OutputStream out, Workspace workspace, MemoryBudget budget, Monitor monitor)
      throws IOException {
    monitor.begin("check", formula.size());
    // Whoever read the original first has given its warnings.
    try (Envelope envelope =
        FormulaReader.read(
            formula,
            WITHOUT_COMMENTS,
            workspace,
            budget,
            isOriginal ? Monitor.SILENT : monitor,
            check,
            check)) {
      ClauseWriter writer = new ClauseWriter(out);
      write(envelope, writer, monitor);
      writer.flush();
    }
  }

  private void write(Envelope envelope, ClauseWriter out, Monitor monitor) throws IOException {
    if (!isOriginal && envelope.markers().isEmpty()) {
      throw formula.error(
          "it has no 'c cnfold' line, so its original variables are unknown.\nName the file that"
              + " 'cnfold reduce' wrote, with its comments.");
    }
    boolean weighted = envelope.dialect().isWeighted();
    boolean mapsModel = envelope.dialect() != Dialect.QDIMACS && answer.hasModel();
    if (mapsModel) {
      requireModel(weighted);
    } else if (envelope.dialect() != Dialect.QDIMACS) {
      allowNoModel(monitor);
    }
    if (mapsModel && weighted) {
      out.text("o " + check.cost().toPlainString() + "\n");
    }
    out.text(Answers.line(answer.status()));
    int variables = isOriginal ? envelope.variables() : envelope.markers().get(0).lastOriginal();
    if (mapsModel && weighted && answer.bits() >= 0) {
      writeBits(out, variables);
    } else if (mapsModel) {
      writeLiterals(out, variables);
    }
  }

  private void requireModel(boolean weighted) throws BadInputException {
    if (answer.bits() >= 0 && answer.bits() < check.highestVariable()) {
      throw source.error(
          "the model has "
              + Messages.count(answer.bits(), "value")
              + " but the formula uses variable "
              + Messages.count(check.highestVariable())
              + ", so it may be cut short."
              + advice());
    }
    if (answer.mayBeCutShort() && check.unassignedVariable() > 0) {
      throw source.error(
          "the model has no closing 0 and no value for variable "
              + check.unassignedVariable()
              + ", so it may be cut short. Run the solver again.");
    }
    if (check.firstBroken() != null) {
      throw source.error("the model does not satisfy " + check.firstBroken() + "." + advice());
    }
    String claimed = answer.cost();
    if (weighted && answer.status() == Answer.OPTIMUM && claimed != null && !check.costs(claimed)) {
      throw source.error(
          "the optimum is given as "
              + Messages.quote(claimed)
              + " but the model costs "
              + check.cost().toPlainString()
              + "."
              + advice());
    }
  }

  private String advice() {
    return "\nCheck that the solver ran on " + formula.name() + ".";
  }

  private void allowNoModel(Monitor monitor) throws BadInputException {
    if (answer.status() == Answer.UNSATISFIABLE || answer.status() == Answer.UNKNOWN) {
      return;
    }
    if (isOriginal || answer.promisesModel()) {
      throw source.error(
          "it says that there is a model but has none, so it may be cut short.\nRun the solver with"
              + " the option that prints the model.");
    }
    monitor.warn(
        source.name()
            + ": it has no model. MiniSat writes that to the file in its second argument.");
  }

  private void writeBits(ClauseWriter out, int variables) throws IOException {
    out.text("v ");
    for (int done = 0; done < variables; done++) {
      out.text(answer.holds(done + 1) ? "1" : "0");
    }
    out.text("\n");
  }

  private void writeLiterals(ClauseWriter out, int variables) throws IOException {
    out.text("v");
    for (int done = 0; done < variables; done++) {
      if (done > 0 && done % LITERALS_PER_LINE == 0) {
        out.text("\nv");
      }
      out.text(" ");
      out.number(answer.holds(done + 1) ? done + 1 : -(done + 1));
    }
    out.text(" 0\n");
  }
}
