package org.cnfold.expand;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.cnfold.core.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Runs two tasks side by side. When one fails, the other stops as it next advances its monitor: an
 * interrupt would close the files that it reads.
 */
final class Tandem implements Monitor {
  /** Work that advances the given monitor now and then. */
  @FunctionalInterface
  interface Task {
    void run(Monitor monitor) throws IOException;
  }

  private final Monitor monitor;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private Tandem(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Returns when both tasks have ended, and throws the first failure. */
  static void run(boolean parallel, Monitor monitor, Task first, Task second) throws IOException {
    if (!parallel) {
      first.run(monitor);
      second.run(monitor);
      return;
    }
    Tandem tandem = new Tandem(monitor);
    Thread helper = Thread.ofPlatform().name("cnfold-verify").start(() -> tandem.attempt(second));
    tandem.attempt(first);
    tandem.await(helper);
    switch (tandem.failure.get()) {
      case null -> {}
      case IOException error -> throw error;
      case RuntimeException error -> throw error;
      case Throwable error -> throw (Error) error;
    }
  }

  private void attempt(Task task) {
    try {
      task.run(this);
    } catch (IOException | RuntimeException | Error error) {
      failure.compareAndSet(null, error);
    }
  }

  private void await(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException interrupt) {
        interrupted = true;
        failure.compareAndSet(null, new CancellationException("the thread was interrupted"));
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void advance(long units) {
    if (failure.get() != null) {
      throw new CancellationException("the other task failed");
    }
    monitor.advance(units);
  }
}
