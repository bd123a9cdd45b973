package org.cnfold;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.cnfold.message.Messages;
import org.cnfold.parallel.OrderedExecutor;
import org.cnfold.pipeline.ThreadEngine;
import org.cnfold.solver.Children;
import org.cnfold.solver.Solver;
import org.cnfold.solver.SolverAnswer;
import org.cnfold.solver.SolverRun;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** Reduces on one thread, starts each solver when its file is ready, and waits for an answer. */
final class Race implements Closeable {
  /** Below this, a reduction leaves too little garbage to be worth a collection. */
  private static final long LITERALS_WORTH_COLLECTING = 1 << 17;

  /** A pause is this share of the time so far, which bounds what it can lose. */
  private static final int PAUSE_SHARE = 200;

  private static final long LONGEST_PAUSE_NANOS = 50_000_000;
  private static final long SHORTEST_PAUSE_NANOS = 1_000_000;

  private final Options options;
  private final Workspace workspace;
  private final SolverFiles files;
  private final ListenerMonitor monitor;
  private final Children children;
  private final OrderedExecutor<Report, IOException> reduction = new OrderedExecutor<>(1);
  private final List<SolverRun> runs = new ArrayList<>();
  private final long start = System.nanoTime();
  private @Nullable Report report;

  /** The run that answered, and its answer, which is still to be checked. */
  record Winner(SolverRun run, SolverAnswer answer) {}

  Race(Options options, Workspace workspace, SolverFiles files, Children children) {
    this.options = options;
    this.workspace = workspace;
    this.files = files;
    monitor = new ListenerMonitor(options.listener());
    this.children = children;
  }

  /** The reduction's report, if it was done in time. */
  Optional<Report> report() {
    return Optional.ofNullable(report);
  }

  /** Empty if the time ran out, or every solver gave up. */
  Optional<Winner> run() throws IOException {
    OptionValues values = options.values();
    // A mistyped name should not cost the time to read the formula.
    Solver named = values.solver == null ? null : Solver.named(values.solver, values.solverOptions);
    // The first solver needs a processor of its own.
    int threads = values.race ? Math.max(1, values.threads - 1) : values.threads;
    ThreadEngine engine = new ThreadEngine(workspace, options.budget(), threads, monitor);
    reduction.submit(new Reduction<>(engine, files, options, monitor)::run);
    Solver.Need need;
    while ((need = files.need()) == null) {
      if (reduction.isNextDone() && files.need() == null) {
        report = reduction.take();
      }
      if (!pause()) {
        return Optional.empty();
      }
    }
    return solve(
        named == null ? Solver.installed(need, values.solverOptions, monitor) : named.serving(need),
        need);
  }

  private Optional<Winner> solve(Solver solver, Solver.Need need) throws IOException {
    if (options.values().race) {
      runs.add(new SolverRun(solver, need, files.original(), workspace, children));
    }
    do {
      Optional<Winner> winner = firstAnswer();
      if (winner.isPresent()) {
        return winner;
      }
      if (reduction.isNextDone()) {
        startOnResult(solver, need);
      }
    } while ((reduction.pending() > 0 || !runs.isEmpty()) && pause());
    return Optional.empty();
  }

  private void startOnResult(Solver solver, Solver.Need need) throws IOException {
    Report done = reduction.take();
    report = done;
    if (!options.values().race || !files.result().equals(files.original())) {
      runs.add(new SolverRun(solver, need, files.result(), workspace, children));
    }
    monitor.detail(
        "folding left "
            + Messages.count(done.after().literals())
            + " of "
            + Messages.count(done.before().literals())
            + " literals; solving with "
            + solver.name());
    monitor.begin("solve", 0);
    if (done.before().literals() >= LITERALS_WORTH_COLLECTING) {
      // The solver may need the memory, and an idle JVM would never collect.
      System.gc();
    }
  }

  private Optional<Winner> firstAnswer() throws IOException {
    for (SolverRun run : List.copyOf(runs)) {
      if (run.isDone()) {
        runs.remove(run);
        Optional<SolverAnswer> answer = run.answer(options.budget());
        if (answer.isPresent()) {
          return Optional.of(new Winner(run, answer.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** False once the time is up. */
  private boolean pause() {
    long nanos = System.nanoTime() - start;
    LockSupport.parkNanos(
        Math.min(Math.max(nanos / PAUSE_SHARE, SHORTEST_PAUSE_NANOS), LONGEST_PAUSE_NANOS));
    monitor.advance(0);
    Duration timeout = options.values().timeout;
    return timeout == null || Duration.ofNanos(nanos).compareTo(timeout) < 0;
  }

  /** Stops the solvers and the reduction. */
  @Override
  public void close() {
    monitor.cancel();
    children.end();
    // A read from a pipe cannot be stopped.
    while (files.need() != null && reduction.pending() > 0 && !reduction.isNextDone()) {
      LockSupport.parkNanos(SHORTEST_PAUSE_NANOS);
    }
    reduction.abandon();
  }
}
