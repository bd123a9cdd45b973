package org.cnfold.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.cnfold.Answer;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.io.Input;
import org.cnfold.io.Output;
import org.cnfold.message.BadInputException;
import org.cnfold.report.RunReport;
import org.cnfold.settings.Settings;
import org.cnfold.solver.Answers;
import org.cnfold.solver.Children;
import org.cnfold.solver.ModelMapper;

/** {@code solve}: race for an answer, check it, and write it with its proof. */
public final class SolveJob {
  private SolveJob() {}

  public static Answer run(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    target.requireBytes("an answer");
    source.checkReadable();
    try (Outputs outputs = Outputs.withProofAndReport(target, source, settings)) {
      Answer answer;
      try (JobContext job = JobContext.open(settings)) {
        answer = solve(job, source, outputs);
      }
      outputs.commit();
      return answer;
    }
  }

  private static Answer solve(JobContext job, FormulaSource source, Outputs outputs)
      throws IOException {
    // Its watchdog clears the temporary files after SIGKILL, so it outlives the race.
    try (Children children = new Children(job.workspace().folder())) {
      Race race = new Race(job, children);
      SolverStage stage = new SolverStage(race, children);
      Optional<SolverStage.Winner> winner;
      try (race) {
        winner = stage.run(source);
      }
      writeReport(job, stage.report(), outputs);

      Answer answer = winner.map(won -> won.answer().status()).orElse(Answer.UNKNOWN);
      if (winner.isPresent()) {
        conclude(job, winner.get(), outputs);
      } else {
        writeBare(answer, outputs);
      }
      if (job.settings().proof != null && answer != Answer.UNSATISFIABLE) {
        job.monitor().inform("there is no refutation, so no proof is written.");
      }
      return answer;
    }
  }

  private static void writeReport(JobContext job, Optional<RunReport> report, Outputs outputs)
      throws IOException {
    if (report.isPresent()) {
      outputs.write(report.get());
    } else if (job.settings().report != null) {
      job.monitor().inform("the run ended before the reduction did, so no report is written.");
    }
  }

  private static void conclude(JobContext job, SolverStage.Winner winner, Outputs outputs)
      throws IOException {
    String side = winner.solvedOriginal() ? "original" : "reduced formula";
    job.monitor().detail(winner.run().name() + " answered on the " + side);
    if (winner.answer().status() != Answer.UNSATISFIABLE) {
      writeModel(job, winner, outputs.result());
      return;
    }
    if (job.settings().proof != null) {
      writeRefutation(job, winner, outputs.proof());
    }
    writeBare(Answer.UNSATISFIABLE, outputs);
  }

  private static void writeModel(JobContext job, SolverStage.Winner winner, Output out)
      throws IOException {
    try {
      ModelMapper.mapOnto(
          Input.of(winner.original().file()),
          winner.answer(),
          out.stream(),
          job.workspace(),
          job.settings().budget,
          job.monitor());
    } catch (BadInputException wrong) {
      throw winner.run().blame(wrong);
    }
  }

  private static void writeRefutation(JobContext job, SolverStage.Winner winner, Output out)
      throws IOException {
    Certificate certificate =
        new Certificate(job.settings().proofFormat, out.stream(), job.monitor());
    if (!winner.solvedOriginal()) {
      certificate.derive(
          winner.original().formula().clauses(), winner.copy().formula(), job.space());
    }
    certificate.append(winner.run().proof(), winner.run().name());
    out.finish();
  }

  private static void writeBare(Answer answer, Outputs outputs) throws IOException {
    outputs.result().stream().write(Answers.line(answer).getBytes(StandardCharsets.US_ASCII));
  }
}
