package org.cnfold.cnf;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cnfold.base.IoAction;
import org.cnfold.base.Monitor;
import org.cnfold.base.OrderedExecutor;

/**
 * Sweeps a store on several threads. Each block is unpacked and worked on by any of them, and then
 * finished on the caller's, in order.
 *
 * @param threads it never changes the result
 * @param monitor advances by the store's {@link ClauseStore#sweepUnits}
 */
public record ParallelSweep(ClauseStore store, int threads, Monitor monitor) {
  /** The caller's thread is the limit long before this many, and each takes about 2 MiB. */
  private static final int MOST_HELPERS = 4;

  /** Longer clauses make blocks so large that only one may be in memory. */
  private static final int LONGEST_SHARED = 1 << 16;

  /** Works on one block at a time. */
  @FunctionalInterface
  public interface Worker {
    /** Runs beside other blocks, and returns what is then done in order on the caller's thread. */
    IoAction prepare(int block, Clauses clauses) throws IOException;
  }

  /** For a worker that any number of threads may share. */
  public void run(Worker worker) throws IOException {
    runWhile(() -> true, () -> worker);
  }

  /** The same, from the last block to the first. */
  public void runBackward(Worker worker) throws IOException {
    runWhile(() -> true, () -> worker, true);
  }

  /** Finishes no more blocks once the condition fails. Each block under way has its own worker. */
  public void runWhile(BooleanSupplier goesOn, Supplier<Worker> maker) throws IOException {
    runWhile(goesOn, maker, false);
  }

  private void runWhile(BooleanSupplier goesOn, Supplier<Worker> maker, boolean backward)
      throws IOException {
    int helpers =
        store.longest() > LONGEST_SHARED
            ? 0
            : Math.min(Math.min(threads, store.blocks()) - 1, MOST_HELPERS);
    int slots = helpers == 0 ? 1 : helpers + 2;
    List<Worker> workers = Stream.generate(maker).limit(slots).toList();
    List<ClauseStore.BlockReader> readers = Stream.generate(store::reader).limit(slots).toList();
    try (OrderedExecutor<IoAction, IOException> executor = new OrderedExecutor<>(helpers)) {
      for (int finished = 0, next = 0;
          finished < store.blocks() && goesOn.getAsBoolean();
          finished++) {
        for (; next < Math.min(finished + slots, store.blocks()); next++) {
          int block = backward ? store.blocks() - 1 - next : next;
          executor.submit(
              () -> {
                Clauses clauses = readers.get(block % slots).read(block);
                IoAction finish = workers.get(block % slots).prepare(block, clauses);
                return () -> {
                  finish.run();
                  monitor.advance((long) clauses.size() + clauses.literalCount());
                };
              });
        }
        executor.help();
        executor.take().run();
      }
      // Closing would interrupt those that read ahead, and an interrupted read closes the store.
      while (executor.pending() > 0) {
        executor.take();
      }
    }
  }

  /** The clauses in order, unpacked ahead by the other threads. */
  public ClauseSource clauses() {
    return sink -> run((block, clauses) -> () -> sink.acceptAll(clauses));
  }

  /** The same threads, on another store. */
  public ParallelSweep over(ClauseStore other) {
    return new ParallelSweep(other, threads, monitor);
  }

  /** A store with the same blocks, whose literals were changed on the way. */
  public ClauseStore copy(Consumer<Clauses> change) throws IOException {
    ClauseStore result = store.twin();

    run(
        (block, clauses) -> {
          Clauses copy = clauses.copy();
          change.accept(copy);
          return () -> result.acceptBlock(block, copy);
        });
    return result;
  }
}
