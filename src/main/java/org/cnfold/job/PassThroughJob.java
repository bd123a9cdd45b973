package org.cnfold.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cnfold.Goal;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.io.Layers;
import org.cnfold.io.compress.Compression;
import org.cnfold.io.compress.Encoding;
import org.cnfold.output.Content;
import org.cnfold.report.SolveReport;
import org.cnfold.settings.GoalPolicy;
import org.cnfold.settings.Settings;
import org.cnfold.solver.AnswerForm;
import org.cnfold.solver.Answers;
import org.cnfold.solver.Children;
import org.cnfold.solver.DirectRun;
import org.cnfold.solver.Solver;
import org.cnfold.solver.Verdict;

/** {@code cnfold-solve} where only the original will do: the solver runs as it would alone. */
public final class PassThroughJob {
  private PassThroughJob() {}

  /**
   * A solver's own command line.
   *
   * @param input the place of the formula's name among the words; -1 for standard input
   * @param files those that the words tell it to write
   */
  public record Call(Solver solver, List<String> words, int input, Map<String, Content> files) {}

  /** Returns the solver's exit code. The target stands for its standard output. */
  public static int run(Call call, FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    Deadline deadline = new Deadline(settings.timeout);
    GoalPolicy goal = GoalPolicy.of(settings, Goal.SOLVE);
    SolveReport report = new SolveReport(source.name(), Reduction.choices(settings, goal, false));
    report.solver = call.solver().name();
    try (Outputs outputs =
            Outputs.of(settings, source)
                .with(Content.ANSWER, target, Encoding.MODEST)
                .withProofAndReport()
                .besides(call.files())
                .within(deadline)
                .open();
        JobContext job = JobContext.open(settings);
        Children children = new Children(job.workspace().folder())) {
      int code = 0;
      try {
        source.checkReadable();
        job.monitor().cancelOnce(deadline::hasPassed);
        code =
            DirectRun.run(
                call.solver(), withPlainInput(call, source, job), children, deadline::hasPassed);
        report.answer = Answers.ofExitCode(code);
        report.winner = SolverCopy.ORIGINAL;
      } catch (CancellationException late) {
        Verdict.UNKNOWN.write(outputs.result().stream(), 0, AnswerForm.STATUS);
      } catch (IOException failure) {
        SolveJob.reportFailure(failure, report, outputs);
        throw failure;
      }
      outputs.commitReportAlone(report::toJson);
      return code;
    }
  }

  /** No solver reads every compression that cnfold does. */
  private static List<String> withPlainInput(Call call, FormulaSource source, JobContext job)
      throws IOException {
    List<String> words = new ArrayList<>(call.words());
    if (call.input() < 0 || source.text().size() == 0) {
      return words;
    }
    try (Layers input = Layers.open(source.text())) {
      input.peel(job.settings().budget, job.settings().threads);
      if (input.isCompressed()) {
        Path name = Path.of(words.get(call.input())).getFileName();
        Path plain = job.workspace().namedFile("original-" + Compression.stemOf(name.toString()));
        try (OutputStream out = Files.newOutputStream(plain, StandardOpenOption.WRITE)) {
          PackJob.copy(input, out, job.monitor());
        }
        words.set(call.input(), plain.toString());
      }
    }
    return words;
  }
}
