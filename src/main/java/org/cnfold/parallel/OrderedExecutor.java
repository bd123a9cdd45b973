package org.cnfold.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on several threads, and hands their results back in the order of submission, on the
 * caller's thread. So the thread count cannot change the outcome.
 */
public final class OrderedExecutor<T> implements AutoCloseable {
  private final int threads;
  private final Deque<FutureTask<T>> pending = new ArrayDeque<>();
  private @Nullable ExecutorService pool;

  /** With no threads, each task runs as it is submitted. Threads start on first use. */
  public OrderedExecutor(int threads) {
    this.threads = threads;
  }

  public void submit(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    pending.add(task);
    if (threads == 0) {
      task.run();
      return;
    }
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads, Thread.ofPlatform().daemon().factory());
    }
    pool.execute(task);
  }

  /** The number of results that have not been taken. */
  public int pending() {
    return pending.size();
  }

  /** Whether {@link #take} would return at once. It depends on timing, so it must shape nothing. */
  public boolean isNextDone() {
    return !pending.isEmpty() && pending.getFirst().isDone();
  }

  /** Runs on this thread the tasks that no other has begun, until the oldest is done. */
  public void help() {
    for (FutureTask<T> task : pending) {
      if (isNextDone()) {
        return;
      }
      task.run();
    }
  }

  /** Waits for the oldest task, and returns its result or throws what it threw. */
  public T take() {
    try {
      return pending.remove().get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException failure) {
      switch (failure.getCause()) {
        case RuntimeException cause -> throw cause;
        case Error cause -> throw cause;
        case null, default -> throw new IllegalStateException(failure);
      }
    }
  }

  /** Interrupts what still runs, which only happens after a failure, and waits for it. */
  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
      pool.close();
    }
  }
}
