package org.cnfold.job;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.cnfold.parallel.Futures;
import org.cnfold.settings.Settings;
import org.cnfold.solver.Children;
import org.jspecify.annotations.Nullable;

/** Waits for the first of some futures, within the time limit, and stops what is left. */
final class Race implements Closeable {
  /** The listener is asked this often whether to cancel. */
  private static final long POLL_NANOS = 20_000_000;

  private static final long SIGNAL_NANOS = 100_000_000;

  private final JobContext job;
  private final Children solvers;
  private final @Nullable Duration timeout;
  private final long start = System.nanoTime();
  private final List<CompletableFuture<?>> stoppable = new ArrayList<>();

  Race(JobContext whole, Children solvers) {
    Settings settings = whole.settings();
    job = new JobContext(settings, whole.workspace(), new ListenerMonitor(settings.listener));
    this.solvers = solvers;
    timeout = settings.timeout;
  }

  /** The context of the work in this race. Its monitor cancels once the race is over. */
  JobContext job() {
    return job;
  }

  /** Starts work that ends when the race does, and is then waited for. */
  <T> CompletableFuture<T> enter(Callable<T> work) {
    CompletableFuture<T> future = Futures.start(work);
    stoppable.add(future);
    return future;
  }

  /** Takes the first to finish out of the list. Empty if there is none, or the time is up. */
  <T> Optional<T> next(List<CompletableFuture<T>> pending) throws IOException {
    Thread waiter = Thread.currentThread();
    pending.forEach(work -> wake(waiter, work));
    while (!pending.isEmpty()) {
      job.monitor().advance(0);
      for (int i = 0; i < pending.size(); i++) {
        if (pending.get(i).isDone()) {
          return Optional.of(Futures.join(pending.remove(i)));
        }
      }
      if (timeout != null && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) >= 0) {
        break;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return Optional.empty();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The waiter takes the outcome from the work.
  private static void wake(Thread waiter, CompletableFuture<?> work) {
    work.whenComplete((result, failure) -> LockSupport.unpark(waiter));
  }

  /**
   * Ctrl-C reaches a solver as it does us, and may end it first. So a solver that failed or gave up
   * is believed only once the signal has had time to start our own shutdown.
   */
  static void allowForASignal() {
    long end = System.nanoTime() + SIGNAL_NANOS;
    for (long left = SIGNAL_NANOS; left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }

  @Override
  public void close() {
    job.monitor().cancel();
    solvers.end();
    for (CompletableFuture<?> work : stoppable) {
      work.handle((result, failure) -> failure == null).join();
    }
  }
}
