package org.cnfold.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.cnfold.Answer;
import org.cnfold.Goal;
import org.cnfold.formula.Formula;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.io.compress.Encoding;
import org.cnfold.parallel.Futures;
import org.cnfold.report.RunReport;
import org.cnfold.report.SolveReport;
import org.cnfold.settings.GoalPolicy;
import org.cnfold.settings.Settings;
import org.cnfold.solver.AnswerForm;
import org.cnfold.solver.Children;
import org.cnfold.solver.Solver;
import org.cnfold.solver.SolverRun;
import org.cnfold.solver.Verdict;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Shutdown;
import org.jspecify.annotations.Nullable;

/** {@code solve}: read, race for a checked answer, and write it with its proof and report. */
public final class SolveJob {
  private final JobContext job;
  private final Settings settings;
  private final Outputs outputs;
  private final SolveReport report;
  private final Deadline deadline;

  private SolveJob(JobContext job, Outputs outputs, SolveReport report, Deadline deadline) {
    this.job = job;
    settings = job.settings();
    this.outputs = outputs;
    this.report = report;
    this.deadline = deadline;
  }

  /** If a signal comes before any answer, it writes only the report, and throws a cancellation. */
  public static Answer run(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    target.requireBytes("an answer");
    Deadline deadline = new Deadline(settings.timeout);
    GoalPolicy goal =
        settings.simplify ? GoalPolicy.FOR_WEIGHT : GoalPolicy.of(settings, Goal.SOLVE);
    SolveReport report =
        new SolveReport(source.name(), Reduction.choices(settings, goal, settings.keepCount));
    try (Outputs outputs = Outputs.withProofAndReport(target, source, settings)) {
      try (JobContext job = JobContext.open(settings)) {
        source.checkReadable();
        new SolveJob(job, outputs, report, deadline).solve(source);
      } catch (IOException
          | UncheckedIOException
          | OutOfMemoryError
          | CancellationException failure) {
        Throwable cause =
            failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
        report.fail(String.valueOf(Objects.requireNonNull(cause).getMessage()));
        try {
          outputs.commitReportAlone(report::toJson);
        } catch (IOException another) {
          failure.addSuppressed(another);
        }
        throw failure;
      }
      outputs.writeReport(report::toJson);
      outputs.commit();
      return report.answer;
    }
  }

  /**
   * Makes a file of answers say that there is none yet. A solver's caller may read it whatever the
   * exit code, and would take an earlier run's answer for this one's.
   */
  public static void markUnanswered(FormulaSource source, FormulaTarget target, AnswerForm form)
      throws IOException {
    Path path = target.path();
    // Opening a FIFO twice would end its reader.
    if (path == null || (Files.exists(path) && !Files.isRegularFile(path))) {
      return;
    }
    source.checkReadable();
    try (Outputs outputs = Outputs.open(target, Encoding.MODEST, source)) {
      if (outputs.result().isFile()) {
        Verdict.UNKNOWN.write(outputs.result().stream(), 0, form);
        outputs.commit();
      }
    }
  }

  private void solve(FormulaSource source) throws IOException {
    // A mistyped name should not cost the time to read the formula.
    Solver named =
        settings.solver == null ? null : Solver.named(settings.solver, settings.solverOptions);
    report.solver = named == null ? null : named.name();
    job.monitor().cancelOnce(deadline::isLongPast);
    // Its watchdog clears the temporary files after SIGKILL, so it outlives the race.
    try (Children children = new Children(job.workspace().folder())) {
      if (!answersInTime(new Race(job, children, deadline), source, named)) {
        if (Shutdown.hasBegun()) {
          throw new CancellationException("a signal ended the run");
        }
        write(Verdict.UNKNOWN, 0);
      }
    }
    if (settings.proof != null && report.answer != Answer.UNSATISFIABLE) {
      job.monitor().inform("there is no refutation, so no proof is written.");
    }
  }

  private boolean answersInTime(Race race, FormulaSource source, @Nullable Solver named)
      throws IOException {
    try {
      return answers(race, source, named);
    } catch (CancellationException cancelled) {
      if (!deadline.hasPassed()) {
        throw cancelled;
      }
      if (settings.proof != null && !Shutdown.hasBegun()) {
        job.monitor()
            .warn("the solver found no model, but the time ran out before its proof was ready.");
      }
      return false;
    } finally {
      report.phases = race.reducing().monitor().phases();
      report.peakDisk = job.workspace().peakBytes();
    }
  }

  private boolean answers(Race race, FormulaSource source, @Nullable Solver named)
      throws IOException {
    Problem problem;
    Optional<Standings.Attempt> winner;
    try (race) {
      CompletableFuture<Problem> reading = race.enter(() -> Problem.read(race.reducing(), source));
      if (!race.awaitAny(List.of(reading))) {
        return false;
      }
      problem = Futures.join(reading);
      report.before = new RunReport.Extent(problem.input().written(), problem.input().bytes());
      Solver solver = named == null ? null : named.serving(problem.need());
      if (settings.proof != null && refutesItself(problem)) {
        return true;
      }
      solver =
          solver != null
              ? solver
              : Solver.installed(problem.need(), settings.solverOptions, job.monitor());
      report.solver = solver.name();
      winner = new SolverStage(job, race, problem, solver, report).run();
    }
    if (winner.isPresent()) {
      conclude(problem.original(), winner.get());
    }
    return winner.isPresent();
  }

  private boolean refutesItself(Problem problem) throws IOException {
    long emptyClause = problem.emptyClause();
    if (emptyClause > 0) {
      certificate().refuteBy(emptyClause, problem.original().clauses().clauses());
      outputs.keepProof();
      write(Verdict.UNSATISFIABLE, 0);
    }
    return emptyClause > 0;
  }

  private void conclude(Formula<ClauseStore> original, Standings.Attempt winner)
      throws IOException {
    SolverCopy copy = winner.copy();
    SolverRun run = winner.run();
    Simplified simplified = copy.simplified();
    job.monitor().detail(winner.name() + " answered on the " + copy.side() + " formula");
    report.solverTime = run == null ? null : run.time();
    if (settings.proof != null && winner.verdict().answer() == Answer.UNSATISFIABLE) {
      Certificate certificate = certificate();
      if (simplified != null) {
        certificate.derive(original.clauses(), simplified, job.space());
        certificate.renameFrom(simplified.simplification().map(), job.space());
      } else if (!copy.isOriginal()) {
        certificate.derive(original.clauses(), copy.formula(), job.space());
      }
      if (run != null) {
        new Refutation(job, run).appendTo(certificate);
      }
      outputs.keepProof();
    }
    Verdict verdict =
        simplified == null
            ? winner.verdict()
            : simplified.restore(job, winner.verdict(), original.clauses());
    report.winner = copy.side();
    write(verdict, original.variables());
  }

  private Certificate certificate() {
    return new Certificate(settings.proofFormat, outputs.proof().stream(), job.monitor());
  }

  private void write(Verdict verdict, int variables) throws IOException {
    verdict.write(outputs.result().stream(), variables, settings.answerForm);
    report.answer = verdict.answer();
    report.cost = verdict.cost();
  }
}
