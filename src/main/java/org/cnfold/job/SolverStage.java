package org.cnfold.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.cnfold.Goal;
import org.cnfold.ProofFormat;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.Loaded;
import org.cnfold.message.Messages;
import org.cnfold.parallel.Futures;
import org.cnfold.report.RunReport;
import org.cnfold.settings.GoalPolicy;
import org.cnfold.settings.Settings;
import org.cnfold.solver.Children;
import org.cnfold.solver.Solver;
import org.cnfold.solver.SolverAnswer;
import org.cnfold.solver.SolverRun;
import org.cnfold.store.ClauseStore;
import org.jspecify.annotations.Nullable;

/** The stage of {@code solve} that races: read, then reduce and solve, until a solver answers. */
final class SolverStage {
  /** Below this, a reduction leaves too little garbage to be worth a collection. */
  private static final long LITERALS_WORTH_COLLECTING = 1 << 17;

  private final Race race;
  private final Children children;
  private final JobContext job;
  private final Settings settings;
  private volatile @Nullable RunReport report;

  /** A solver that answered on a copy, which is the original or its reduction. */
  record Winner(SolverRun run, SolverAnswer answer, SolverCopy original, SolverCopy copy) {
    boolean solvedOriginal() {
      return copy.file().equals(original.file());
    }
  }

  private record Original(Loaded<ClauseStore> input, SolverCopy copy, Solver.Need need) {}

  /** One side of the race at its end. It has no run if it had nothing of its own to solve. */
  private record Side(SolverCopy copy, @Nullable SolverRun run) {}

  SolverStage(Race race, Children children) {
    this.race = race;
    this.children = children;
    job = race.job();
    settings = job.settings();
  }

  /** The reduction's report, if it was done in time. */
  Optional<RunReport> report() {
    return Optional.ofNullable(report);
  }

  /** Empty if the time ran out, or every solver gave up. The answer is still to be checked. */
  Optional<Winner> run(FormulaSource source) throws IOException {
    // A mistyped name should not cost the time to read the formula.
    Solver named =
        settings.solver == null ? null : Solver.named(settings.solver, settings.solverOptions);
    // A read from a pipe cannot be stopped, so the end of the race does not wait for it.
    Optional<Original> read =
        race.next(new ArrayList<>(List.of(Futures.start(() -> read(source)))));
    if (read.isEmpty()) {
      return Optional.empty();
    }
    Original original = read.get();
    Solver solver =
        named == null
            ? Solver.installed(original.need(), settings.solverOptions, job.monitor())
            : named.serving(original.need());

    List<CompletableFuture<Side>> sides = new ArrayList<>();
    if (settings.race) {
      sides.add(race.enter(() -> solve(solver, original.need(), original.copy())));
    }
    sides.add(race.enter(() -> reduceAndSolve(solver, original)));
    return firstAnswer(sides, original.copy());
  }

  private Original read(FormulaSource source) throws IOException {
    ReadOptions withoutComments =
        new ReadOptions(settings.strict, settings.ignoreHeader, true, settings.threads);
    ClauseStore verbatim = new ClauseStore(job.workspace());
    Loaded<ClauseStore> input = job.load(source, withoutComments, verbatim);
    Solver.Need need = needOf(input.formula().envelope());
    return new Original(
        input, SolverCopy.write(job, input.formula().with(verbatim), "original.cnf"), need);
  }

  private Solver.Need needOf(Envelope envelope) {
    if (settings.proof != null) {
      Certificate.requireCnf(envelope);
      Certificate.requireNoXor(envelope);
      return settings.proofFormat == ProofFormat.LRAT ? Solver.Need.LRAT : Solver.Need.DRAT;
    }
    return switch (envelope.dialect()) {
      case CNF -> envelope.passedClauses() > 0 ? Solver.Need.XOR : Solver.Need.CNF;
      case QDIMACS -> Solver.Need.QDIMACS;
      case OLD_WCNF, WCNF -> Solver.Need.WCNF;
    };
  }

  private Side reduceAndSolve(Solver solver, Original original) throws IOException {
    GoalPolicy goal = GoalPolicy.of(settings, Goal.SOLVE);
    // The solver on the original needs a processor of its own.
    int threads = settings.race ? Math.max(1, settings.threads - 1) : settings.threads;
    Reduction<ClauseStore> reduction = job.reduce(original.input(), goal, threads);
    SolverCopy copy = original.copy();
    if (reduction.madeFolds()) {
      ClauseStore verbatim = copy.formula().clauses();
      copy = SolverCopy.write(job, job.inOrder(reduction.result(), verbatim, goal), "reduced.cnf");
    }
    RunReport done = job.conclude(reduction, copy.bytes());
    report = done;
    announce(done, solver);
    boolean isSolvedAlready = settings.race && !reduction.madeFolds();
    SolverRun run = isSolvedAlready ? null : start(solver, original.need(), copy);
    if (done.before().size().literals() >= LITERALS_WORTH_COLLECTING) {
      // The solver may need the memory, and an idle JVM would never collect.
      System.gc();
    }
    return new Side(copy, run == null ? null : run.awaitEnd());
  }

  private void announce(RunReport done, Solver solver) {
    job.monitor()
        .detail(
            "folding left "
                + Messages.count(done.after().size().literals())
                + " of "
                + Messages.count(done.before().size().literals())
                + " literals; solving with "
                + solver.name());
    job.monitor().begin("solve", 0);
  }

  private Side solve(Solver solver, Solver.Need need, SolverCopy copy) throws IOException {
    return new Side(copy, start(solver, need, copy).awaitEnd());
  }

  private SolverRun start(Solver solver, Solver.Need need, SolverCopy copy) throws IOException {
    return new SolverRun(solver, need, copy.file(), job.workspace(), children);
  }

  private Optional<Winner> firstAnswer(List<CompletableFuture<Side>> sides, SolverCopy original)
      throws IOException {
    for (Optional<Side> side = race.next(sides); side.isPresent(); side = race.next(sides)) {
      SolverRun run = side.get().run();
      Optional<SolverAnswer> answer = run == null ? Optional.empty() : answerOf(run);
      if (run != null && answer.isPresent()) {
        return Optional.of(new Winner(run, answer.get(), original, side.get().copy()));
      }
    }
    return Optional.empty();
  }

  private Optional<SolverAnswer> answerOf(SolverRun run) throws IOException {
    Optional<SolverAnswer> answer = Optional.empty();
    try {
      answer = run.answer(settings.budget);
      return answer;
    } finally {
      if (answer.isEmpty()) {
        Race.allowForASignal();
      }
    }
  }
}
