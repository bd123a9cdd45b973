package org.cnfold.partition;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Hashing;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.ParallelSweep;

/**
 * Some literals with all their occurrences, from which cheap groupings are rated at no further
 * sweep.
 */
final class LiteralSample {
  private final long total;
  private final int[] literals = new int[Landings.MOST];
  private final long[] positions = new long[Landings.MOST];
  private final int[] lowest = new int[Landings.MOST];
  private final int[] highest = new int[Landings.MOST];
  private int size;

  private LiteralSample(long total) {
    this.total = total;
  }

  static LiteralSample take(ParallelSweep sweep) throws IOException {
    ClauseStore store = sweep.store();
    LiteralSample sample = new LiteralSample(store.literals());
    sweep.run(() -> (block, clauses) -> sample.add(clauses, store.literalsBefore(block)));
    return sample;
  }

  private void add(Clauses clauses, long before) {
    int[] all = clauses.array();
    long bound = Landings.bound(total);
    for (int i = 0, count = clauses.literalCount(); i < count; i++) {
      if (Landings.isSampled(all[i], bound) && size < Landings.MOST) {
        int clause = clauses.clauseAt(i);
        literals[size] = all[i];
        positions[size] = before + i;
        lowest[size] = Math.abs(all[clauses.start(clause)]);
        highest[size++] = Math.abs(all[clauses.end(clause) - 1]);
      }
    }
  }

  /** Rates chunks that follow from a literal's place in the formula. */
  PlanRating byPosition(String name, int chunks, LongToIntFunction chunkAt) {
    long[] landings = new long[size];
    Arrays.setAll(landings, i -> Landings.of(literals[i], chunkAt.applyAsInt(positions[i])));
    return Landings.rate(name, chunks, landings);
  }

  /** Rates that many chunks of the formula, had it been shuffled. */
  PlanRating byChance(int chunks) {
    return byPosition("chance", chunks, at -> Hashing.below(Hashing.mix(at), chunks));
  }

  /** Estimates what {@link VariableRanges} would give, cut at even distances. */
  PlanRating byRanges(String name, boolean ofHighest, long capacity) {
    long[] order = new long[size];
    Arrays.setAll(order, i -> (long) (ofHighest ? highest : lowest)[i] << 32 | i);
    Arrays.sort(order);
    int chunks = (int) (total / capacity + 1);
    long[] landings = new long[size];
    Arrays.setAll(
        landings,
        rank -> Landings.of(literals[(int) order[rank]], (int) ((long) rank * chunks / size)));
    return Landings.rate(name, chunks, landings);
  }
}
