package org.cnfold.job.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.Listener;
import org.cnfold.Size;
import org.cnfold.base.BadInputException;
import org.cnfold.base.RunOptions;
import org.cnfold.base.Settings;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.io.ByteCount;
import org.cnfold.job.ExplainJob;
import org.cnfold.job.PackJob;
import org.cnfold.job.ReduceJob;
import org.cnfold.job.VerifyJob;
import org.cnfold.job.report.Advice;
import org.cnfold.job.report.Explanation;
import org.cnfold.job.report.RunReport;
import org.cnfold.job.report.Screen;

/** What is done to each file of a set. */
public enum FileCommand {
  EXPLAIN("variables clauses literals best_structure reduce simplify pack solve"),
  REDUCE(
      "variables_before variables_after clauses_before clauses_after literals_before literals_after bytes_before bytes_after verdict"),
  PACK("bytes_before bytes_of_text bytes_after verdict");

  private final String columns;

  FileCommand(String columns) {
    this.columns = columns;
  }

  /**
   * What became of one file.
   *
   * @param cells one for each of the command's columns
   * @param summary a few words for the user who watches
   */
  record Result(List<String> cells, String summary) {}

  List<String> columns() {
    return List.of(columns.split(" "));
  }

  Result run(FormulaSource source, FormulaTarget target, Settings settings) throws IOException {
    return switch (this) {
      case EXPLAIN -> resultOf(ExplainJob.run(source, target, settings));
      case REDUCE -> resultOf(ReduceJob.reduce(source, target, settings));
      case PACK -> resultOf(source.text().size(), PackJob.pack(source, target, settings));
    };
  }

  /**
   * Whether the output is a result of the input as that is now, which both files' contents tell.
   */
  boolean hasMade(Path input, Path output, Settings shared) throws IOException {
    Settings settings = silent(shared);
    FormulaSource source = FormulaSource.of(input);
    try {
      return Files.isRegularFile(input)
          && Files.isRegularFile(output)
          && (this == PACK
              ? PackJob.holds(FormulaSource.of(output), source, settings)
              : VerifyJob.isReduction(source, FormulaSource.of(output), settings));
    } catch (BadInputException unreadable) {
      return false;
    }
  }

  /** Whether the output is the wreck of one of this command's results. */
  boolean isDamaged(Path output, Settings shared) throws IOException {
    FormulaSource source = FormulaSource.of(output);
    return Files.isRegularFile(output)
        && (this == PACK
            ? PackJob.isDamaged(source, silent(shared))
            : VerifyJob.isDamaged(source, silent(shared)));
  }

  private static Settings silent(Settings shared) {
    return shared.with(RunOptions.LISTENER, new Listener() {});
  }

  private static Result resultOf(Explanation explanation) {
    Size size = explanation.run().before().size();
    Advice advice = explanation.advice();
    List<String> cells = cellsOf(size.variables(), size.clauses(), size.literals());
    cells.addAll(
        List.of(
            Screen.bestStructure(explanation),
            advice.reduce(),
            advice.simplify(),
            advice.pack(),
            advice.solve()));
    return new Result(cells, Screen.bestStructure(explanation));
  }

  private static Result resultOf(RunReport report) {
    Size before = report.before().size();
    Size after = report.after().size();
    return withVerdict(
        cellsOf(
            before.variables(),
            after.variables(),
            before.clauses(),
            after.clauses(),
            before.literals(),
            after.literals(),
            report.before().bytes().stored(),
            report.after().bytes().stored()),
        Advice.onReducing(before.literals(), after.literals()));
  }

  private static Result resultOf(long stored, ByteCount packed) {
    // A pipe has no size of its own.
    long before = stored == 0 ? packed.text() : stored;
    return withVerdict(
        cellsOf(before, packed.text(), packed.stored()), Advice.onPacking(before, packed.stored()));
  }

  private static Result withVerdict(List<String> cells, String verdict) {
    cells.add(verdict);
    return new Result(cells, verdict);
  }

  private static List<String> cellsOf(long... numbers) {
    List<String> cells = new ArrayList<>();
    for (long number : numbers) {
      cells.add(Long.toString(number));
    }
    return cells;
  }
}
