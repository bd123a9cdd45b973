package org.cnfold.engine;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;

/**
 * Draws a part of a stored formula, and tries a task on it. The task says which part, and what the
 * outcome means for the whole.
 *
 * @param variables the highest in the formula
 * @param lastVariable fresh variables follow it
 * @param kept the variables that a task with borders must not remove
 * @param bytes the most heap that a sample and its task may take
 */
public record Sampler(
    ParallelSweep sweep, int variables, int lastVariable, VariableSet kept, long bytes) {
  /** Chooses clauses by their literals. Several threads call it at once. */
  public interface Selector {
    /**
     * The first index from that one on whose literal makes its clause worth a look, or {@code to}.
     */
    int find(int[] literals, int from, int to);

    /** Adds what it wants of such a clause. */
    void take(int[] literals, int from, int to, Clauses sample);

    /** Wants fewer clauses from now on. False if it cannot. */
    default boolean narrow() {
      return false;
    }
  }

  public ClauseStore store() {
    return sweep.store();
  }

  /** The chosen clauses, in one sweep. Empty, and soon, if they pass {@code most} literals. */
  public Optional<Clauses> gather(Selector selector, int most) throws IOException {
    Clauses sample = new Clauses();
    ParallelSweep.Worker gatherer =
        (block, clauses) -> {
          Clauses own = select(selector, clauses, new Clauses());
          return () -> add(selector, own, sample, most);
        };
    sweep.runWhile(() -> sample.literalCount() <= most, () -> gatherer);
    return sample.literalCount() <= most ? Optional.of(sample) : Optional.empty();
  }

  // The selector may have narrowed since it chose them.
  private static void add(Selector selector, Clauses chosen, Clauses sample, int most) {
    select(selector, chosen, sample);
    while (sample.literalCount() > most && selector.narrow()) {
      Clauses wider = sample.copy();
      sample.clear();
      select(selector, wider, sample);
    }
  }

  private static Clauses select(Selector selector, Clauses source, Clauses target) {
    int[] literals = source.array();
    int[] bounds = source.bounds();
    int count = source.literalCount();
    for (int at = selector.find(literals, 0, count), end = 1;
        at < count;
        at = selector.find(literals, bounds[end], count)) {
      while (bounds[end] <= at) {
        end++;
      }
      selector.take(literals, bounds[end - 1], bounds[end], target);
    }
    return target;
  }

  /** Uses up a sample, and runs the task on it as on a chunk with that border. */
  public ChunkResult run(ChunkTask task, Clauses sample, Border border) throws IOException {
    ChunkShare share =
        new ChunkShare(
            Integer.MAX_VALUE - lastVariable, store().literals(), 1, sweep.monitor().heartbeat());
    return task.run(sample, lastVariable, share.with(border, ClauseSink.discarding()));
  }
}
