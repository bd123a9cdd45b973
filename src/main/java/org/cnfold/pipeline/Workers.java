package org.cnfold.pipeline;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Runs tasks on several threads within a bound on memory, and commits their results in the order of
 * submission on the caller's thread. So the thread count cannot change the outcome.
 */
final class Workers<T> implements AutoCloseable {
  private static final int KIB_SHIFT = 10;

  /** A result that waits for its turn is taken to need this share of its task's memory. */
  private static final int RESULT_SHARE = 6;

  private final int threads;
  private final int kibibytes;
  private final Commit<T> commit;
  private final ExecutorService pool;
  private final Semaphore freeThreads;
  private final Semaphore freeKibibytes;
  private final Deque<Task<T>> pending = new ArrayDeque<>();

  @FunctionalInterface
  interface Commit<T> {
    void accept(T result) throws IOException;
  }

  private record Task<T>(Future<T> result, int resultKibibytes) {}

  Workers(int threads, long bytes, Commit<T> commit) {
    this.threads = threads;
    this.commit = commit;
    kibibytes = (int) Math.min(bytes >> KIB_SHIFT, Integer.MAX_VALUE);
    pool = Executors.newFixedThreadPool(threads, Thread.ofPlatform().daemon().factory());
    freeThreads = new Semaphore(threads);
    freeKibibytes = new Semaphore(kibibytes);
  }

  /** Starts the task as soon as a thread and that many bytes are free. */
  void submit(Supplier<T> task, long bytes) throws IOException {
    int needed = (int) Math.min(bytes >> KIB_SHIFT, kibibytes);
    int kept = needed / RESULT_SHARE;
    freeThreads.acquireUninterruptibly();
    while (pending.size() > 2 * threads || !freeKibibytes.tryAcquire(needed)) {
      commitNext();
    }
    Future<T> result =
        pool.submit(
            () -> {
              try {
                return task.get();
              } finally {
                freeKibibytes.release(needed - kept);
                freeThreads.release();
              }
            });
    pending.add(new Task<>(result, kept));
    while (!pending.isEmpty() && pending.getFirst().result().isDone()) {
      commitNext();
    }
  }

  void commitAll() throws IOException {
    while (!pending.isEmpty()) {
      commitNext();
    }
  }

  private void commitNext() throws IOException {
    Task<T> task = pending.remove();
    try {
      commit.accept(task.result().get());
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
    freeKibibytes.release(task.resultKibibytes());
  }

  /** Interrupts what still runs, which only happens after a failure, and waits for it. */
  @Override
  public void close() {
    pool.shutdownNow();
    pool.close();
  }
}
