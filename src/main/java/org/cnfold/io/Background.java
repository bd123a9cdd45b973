package org.cnfold.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One thread that works on a block while its owner works on another. */
final class Background {
  private final ExecutorService thread;

  Background(String name) {
    thread = Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name(name).factory());
  }

  Future<Integer> start(Callable<Integer> task) {
    return thread.submit(task);
  }

  /** Waits for the task, and throws what it threw. */
  static int await(Future<Integer> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException failed) {
      switch (failed.getCause()) {
        case IOException cause -> throw cause;
        case RuntimeException cause -> throw cause;
        case Error cause -> throw cause;
        case null, default -> throw new IllegalStateException(failed);
      }
    }
  }

  /** Closes the stream after the tasks so far, and lets the thread end. */
  Future<Integer> finishWith(Closeable stream) {
    Future<Integer> closing =
        start(
            () -> {
              stream.close();
              return 0;
            });
    thread.shutdown();
    return closing;
  }
}
