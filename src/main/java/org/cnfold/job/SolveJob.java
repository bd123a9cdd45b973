package org.cnfold.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.cnfold.Answer;
import org.cnfold.Goal;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Futures;
import org.cnfold.base.Messages;
import org.cnfold.base.Settings;
import org.cnfold.base.Shutdown;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.io.Content;
import org.cnfold.io.Staged;
import org.cnfold.io.compress.Compression;
import org.cnfold.io.compress.Encoding;
import org.cnfold.job.report.RunReport;
import org.cnfold.job.report.SolveReport;
import org.cnfold.proof.Certificate;
import org.cnfold.proof.ProofOptions;
import org.cnfold.solve.BestAnswer;
import org.cnfold.solve.Children;
import org.cnfold.solve.Deadline;
import org.cnfold.solve.Portfolio;
import org.cnfold.solve.Problem;
import org.cnfold.solve.Race;
import org.cnfold.solve.Refutation;
import org.cnfold.solve.SolveOptions;
import org.cnfold.solve.Solver;
import org.cnfold.solve.SolverCopy;
import org.cnfold.solve.SolverProfile;
import org.cnfold.solve.SolverRun;
import org.cnfold.solve.SolverTable;
import org.cnfold.solve.Verdict;
import org.jspecify.annotations.Nullable;

/** {@code solve}: read, race for a checked answer, and write it with its proof and report. */
public final class SolveJob {
  private final JobContext job;
  private final Settings settings;
  private final FormulaSource source;
  private final Outputs outputs;
  private final SolveReport report;
  private final Deadline deadline;
  private final SolveOptions options;
  private final ProofOptions proof;

  private @Nullable SolverInput smaller;

  private SolveJob(
      JobContext job,
      FormulaSource source,
      Outputs outputs,
      SolveReport report,
      Deadline deadline) {
    this.job = job;
    settings = job.settings();
    this.source = source;
    this.outputs = outputs;
    this.report = report;
    this.deadline = deadline;
    options = SolveOptions.of(settings);
    proof = ProofOptions.of(settings);
  }

  /** If a signal comes before any answer, it writes only the report, and throws a cancellation. */
  public static Answer run(FormulaSource source, FormulaTarget target, Settings given)
      throws IOException {
    // An answer needs no count, whatever the file shows.
    boolean keepsCount = given.isOn(ReduceOptions.KEEP_COUNT);
    Settings settings =
        given.with(ReduceOptions.NO_KEEP_COUNT, !keepsCount).with(KeepOptions.ONE_ANSWER, true);
    if (settings.isOn(ReduceOptions.SIMPLIFY) && settings.get(ReduceOptions.FIRST_FRESH) != null) {
      throw new BadOptionException(
          "--first-fresh does not go with --simplify here: no variable is added to the formula.");
    }
    Deadline deadline = new Deadline(SolveOptions.of(settings).timeout());
    SolveReport report =
        new SolveReport(source.name(), Reduction.choices(settings, Goal.SOLVE, keepsCount));
    try (Outputs outputs = request(source, target, settings).within(deadline).open()) {
      try (JobContext job = JobContext.open(settings)) {
        source.checkReadable();
        new SolveJob(job, source, outputs, report, deadline).solve();
      } catch (IOException
          | UncheckedIOException
          | OutOfMemoryError
          | CancellationException failure) {
        reportFailure(failure, report, outputs);

        throw failure;
      }
      outputs.writeReport(report::toJson);
      outputs.commit();
      return report.answer;
    }
  }

  static void reportFailure(Throwable failure, SolveReport report, Outputs outputs) {
    Throwable cause =
        failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
    report.fail(String.valueOf(Objects.requireNonNull(cause).getMessage()));
    try {
      outputs.commitReportAlone(report::toJson);
    } catch (IOException another) {
      failure.addSuppressed(another);
    }
  }

  private static Outputs.Request request(
      FormulaSource source, FormulaTarget target, Settings settings) {
    SolveOptions options = SolveOptions.of(settings);
    String solver = Objects.requireNonNullElse(options.solver(), "");
    SolverProfile profile = SolverTable.of(solver.substring(solver.lastIndexOf('/') + 1));
    return Outputs.of(settings, source)
        .with(Content.ANSWER, target.requireBytes("an answer"))
        .withProofAndReport()
        .besides(options.log())
        .besides(profile.formulaOptions().filesIn(options.arguments()));
  }

  /**
   * Makes a file of answers say that there is none yet. A solver's caller may read it whatever the
   * exit code, and would take an earlier run's answer for this one's.
   */
  public static void markUnanswered(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    Path path = target.path();
    // Opening a FIFO twice would end its reader.
    if (path == null || (Files.exists(path) && !Files.isRegularFile(path))) {
      return;
    }
    request(source, target, settings).check();
    source.checkReadable();
    try (Outputs outputs =
        Outputs.of(settings, source).with(Content.ANSWER, target, Encoding.MODEST).open()) {
      if (outputs.result().isFile()) {
        Verdict.UNKNOWN.write(outputs.result().stream(), 0, SolveOptions.of(settings).form());
        outputs.commit();
      }
    }
  }

  private void solve() throws IOException {
    // A mistyped name should not cost the time to read the formula.
    Solver named =
        options.solver() == null ? null : Solver.named(options.solver(), options.arguments());
    report.solver = named == null ? null : named.name();
    job.monitor().cancelOnce(deadline::isLongPast);
    // Its watchdog clears the temporary files after SIGKILL, so it outlives the race.
    try (Children children = new Children(job.workspace().folder())) {
      if (!answersInTime(
          new Race(settings, job.workspace(), job.monitor(), children, deadline), named)) {
        if (Shutdown.hasBegun()) {
          throw new CancellationException("a signal ended the run");
        }
        write(Verdict.UNKNOWN, 0);
      }
    }
    if (proof.isWanted() && report.answer != Answer.UNSATISFIABLE) {
      job.monitor().inform("there is no refutation, so no proof is written.");
    }
  }

  private boolean answersInTime(Race race, @Nullable Solver named) throws IOException {
    try {
      return answers(race, named);
    } catch (CancellationException cancelled) {
      if (!deadline.hasPassed()) {
        throw cancelled;
      }
      if (proof.isWanted() && !Shutdown.hasBegun()) {
        job.monitor()
            .warn("the solver found no model, but the time ran out before its proof was ready.");
      }
      return false;
    } finally {
      report.phases = race.reducing().phases();
      report.reduction = smaller == null ? null : smaller.report();
      report.peakDisk = job.workspace().peakBytes();
    }
  }

  private boolean answers(Race race, @Nullable Solver named) throws IOException {
    JobContext reducing = new JobContext(settings, job.workspace(), race.reducing());
    ClauseStore verbatim = new ClauseStore(job.workspace());
    Problem problem;
    Portfolio portfolio;
    Optional<BestAnswer.Attempt> winner;
    try (race) {
      CompletableFuture<Loaded<ClauseStore>> reading =
          race.enter(() -> reducing.load(source, ReadOptions.ofClauses(settings), verbatim));
      if (!race.awaitAny(List.of(reading))) {
        return false;
      }
      Loaded<ClauseStore> input = Futures.join(reading);

      problem = Problem.of(input.formula().with(verbatim), proof);
      report.before = new RunReport.Extent(input.written(), input.bytes());
      Solver chosen = named == null ? null : named.serving(problem.need());
      if (proof.isWanted() && refutesItself(problem)) {
        return true;
      }
      Solver solver =
          chosen != null
              ? chosen
              : Solver.installed(problem.need(), options.arguments(), job.monitor());
      report.solver = solver.name();
      portfolio = new Portfolio(race, problem, solver);
      smaller = new SolverInput(race, reducing, input, problem.original(), source.name(), solver);
      try {
        winner = portfolio.run(smaller);
      } finally {
        report.solverTime = portfolio.solverTime();
      }
    }
    if (winner.isPresent()) {
      if (portfolio.leftProofUnchecked()) {
        throw uncheckedProof(winner.get());
      }
      conclude(problem.original(), winner.get());
    }
    return winner.isPresent();
  }

  private boolean refutesItself(Problem problem) throws IOException {
    long emptyClause = problem.emptyClause();
    if (emptyClause > 0) {
      certificate(outputs).refuteBy(emptyClause, problem.original().clauses().clauses());
      outputs.keep(Content.PROOF);
      write(Verdict.UNSATISFIABLE, 0);
    }
    return emptyClause > 0;
  }

  private void conclude(Formula<ClauseStore> original, BestAnswer.Attempt winner)
      throws IOException {
    SolverCopy copy = winner.copy();
    SolverRun run = winner.run();

    job.monitor().detail(winner.name() + " answered on the " + copy.side() + " formula");
    report.solverTime = run == null ? null : run.time();
    if (proof.isWanted() && winner.verdict().answer() == Answer.UNSATISFIABLE) {
      writeProof(winner, outputs);
      outputs.keep(Content.PROOF);
    }

    Verdict verdict =
        copy.isOriginal() ? winner.verdict() : reduction().restore(winner.verdict(), job);
    report.winner = copy.side();
    write(verdict, original.variables());
  }

  private LocalReduction reduction() {
    return Objects.requireNonNull(smaller).reduction();
  }

  private void writeProof(BestAnswer.Attempt winner, Outputs out) throws IOException {
    Certificate certificate = certificate(out);
    if (!winner.copy().isOriginal()) {
      reduction().derive(certificate);
    }
    SolverRun run = winner.run();
    if (run != null) {
      new Refutation(run, settings, job.monitor()).appendTo(certificate);
    }
  }

  /**
   * The proof may have taken hours, so it is kept for another checker, under a name that says so.
   */
  private IOException uncheckedProof(BestAnswer.Attempt winner) throws IOException {
    String message =
        winner.name()
            + " says that there is no model, but --memory is too small to check the steps of its proof.\n"
            + "Raise --memory, or pass --trust-proof.";
    Path wanted = Objects.requireNonNull(proof.target()).path();
    if (wanted == null || !outputs.get(Content.PROOF, Staged.class).isFile()) {
      return new IOException(message);
    }
    Path kept = freeNameBeside(wanted);
    try (Outputs aside =
        Outputs.of(settings, source)
            .with(
                Content.PROOF,
                FormulaTarget.ofNew(kept),
                ResultOptions.of(settings).forSideOutput())
            .open()) {
      writeProof(winner, aside);
      aside.commit();
    }
    return new IOException(
        message + " The unchecked proof is kept as " + Messages.printable(kept.toString()) + ".");
  }

  private static Path freeNameBeside(Path file) {
    String name = String.valueOf(file.getFileName());
    String suffix = Compression.of(name).suffix();
    String stem = name.substring(0, name.length() - suffix.length()) + ".unchecked";
    Path free = file.resolveSibling(stem + suffix);
    for (int number = 2; Files.exists(free, LinkOption.NOFOLLOW_LINKS); number++) {
      free = file.resolveSibling(stem + "-" + number + suffix);
    }
    return free;
  }

  private Certificate certificate(Outputs out) throws IOException {
    return new Certificate(proof.format(), out.stream(Content.PROOF), job.monitor());
  }

  private void write(Verdict verdict, int variables) throws IOException {
    verdict.write(outputs.result().stream(), variables, options.form());
    report.answer = verdict.answer();
    report.cost = verdict.cost();
  }
}
