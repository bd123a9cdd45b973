package org.cnfold.partition;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Hashing;
import org.cnfold.clause.IntList;
import org.cnfold.message.Monitor;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.ParallelSweep;

/**
 * Cuts a formula where it lies, between the structures that its encoder wrote one after another. It
 * needs no table and no second copy, and a clique reaches one chunk whole even if its literals are
 * in others too.
 */
public final class FileOrder {
  private static final String NAME = "file order";

  /** A larger window finds no better cut, and its chunks leave the cache. */
  private static final int LARGEST_PIECE = 1 << 21;

  /** A literal's return within this share of a piece ties the clauses between together. */
  private static final int HORIZON = 8;

  private static final int TABLE_BITS = 16;

  private final ClauseStore store;
  private final IntList sampled = new IntList();
  private final long[] sampledAt = new long[Landings.MOST];

  // A cut is the number of literals before it.
  private long[] cuts = {0};
  private int chunks;

  private FileOrder(ClauseStore store) {
    this.store = store;
  }

  /** Takes a sample, in one sweep. */
  static FileOrder sample(ParallelSweep sweep) throws IOException {
    FileOrder order = new FileOrder(sweep.store());
    long bound = Landings.bound(sweep.store().literals());
    sweep.run(() -> (block, clauses) -> order.sampleBlock(block, clauses, bound));
    return order;
  }

  private void sampleBlock(int block, Clauses clauses, long bound) {
    int[] literals = clauses.array();
    for (int i = 0, count = clauses.literalCount(); i < count; i++) {
      if (Landings.isSampled(literals[i], bound) && sampled.size() < Landings.MOST) {
        sampledAt[sampled.size()] = store.literalsBefore(block) + i;
        sampled.add(literals[i]);
      }
    }
  }

  /**
   * Cuts at even distances, which costs nothing and tells whether better cuts are worth seeking.
   */
  PlanRating cutEvenly(long capacity) {
    long piece = Math.min(capacity, LARGEST_PIECE);
    long[] landings = new long[sampled.size()];
    Arrays.setAll(landings, i -> Landings.of(sampled.get(i), (int) (sampledAt[i] / piece)));
    return Landings.rate(NAME, (int) (store.literals() / piece + 1), landings);
  }

  /** Cuts into chunks of at most that size, each where the fewest literals reach across. */
  PlanRating cutBetweenStructures(long capacity, Monitor monitor) throws IOException {
    int piece = (int) Math.min(capacity, LARGEST_PIECE);
    Clauses window = new Clauses();
    while (store.literals() - cuts[chunks] > piece) {
      long start = cuts[chunks] + piece / 2 - piece / HORIZON;
      window.clear();
      long offset = read(start, cuts[chunks] + piece + piece / HORIZON, window);
      int first = (int) (cuts[chunks] + piece / 2 - offset) + 1;
      addCut(
          offset + bestCut(window, first, (int) (cuts[chunks] + piece - offset), piece / HORIZON));
      monitor.advance(0);
    }
    addCut(store.literals() + 1);
    long[] landings = new long[sampled.size()];
    for (int i = 0, chunk = 0; i < landings.length; i++) {
      while (sampledAt[i] >= cuts[chunk + 1]) {
        chunk++;
      }
      landings[i] = Landings.of(sampled.get(i), chunk);
    }
    return Landings.rate(NAME, chunks, landings);
  }

  private void addCut(long cut) {
    cuts = ++chunks < cuts.length ? cuts : Arrays.copyOf(cuts, 2 * chunks);
    cuts[chunks] = cut;
  }

  /**
   * The start of a clause from {@code first} to {@code last} that the fewest returns reach across.
   */
  private static int bestCut(Clauses window, int first, int last, int horizon) {
    int[] literals = window.array();
    int[] changes = new int[window.literalCount() + 1];
    int[] latest =
        new int
            [1 << Math.min(TABLE_BITS, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(horizon))];
    for (int i = 0; i < window.literalCount(); i++) {
      int slot = Hashing.below(Math.abs(literals[i]) * 0x9E3779B1, latest.length);
      int before = latest[slot];
      latest[slot] = i;
      if (Math.abs(literals[before]) == Math.abs(literals[i]) && i - before <= horizon) {
        changes[before + 1]++;
        changes[i + 1]--;
      }
    }
    int best = last;
    int least = Integer.MAX_VALUE;
    for (int clause = 0, at = 0, crossing = 0;
        clause < window.size() && window.start(clause) <= last;
        clause++) {
      for (; at <= window.start(clause); at++) {
        crossing += changes[at];
      }
      if (window.start(clause) >= first && crossing <= least) {
        least = crossing;
        best = window.start(clause);
      }
    }
    return best;
  }

  /**
   * Gives the sink the clauses that start in that range of literals. Returns where the first does.
   */
  private long read(long from, long to, ClauseSink sink) throws IOException {
    ClauseStore.BlockReader reader = store.reader();
    Clauses part = new Clauses();
    long offset = -1;
    for (int block = blockBefore(from);
        block < store.blocks() && store.literalsBefore(block) < to;
        block++) {
      Clauses clauses = reader.read(block);
      int first = firstFrom(clauses, from - store.literalsBefore(block));
      int end = firstFrom(clauses, to - store.literalsBefore(block));
      if (first < end) {
        offset = offset < 0 ? store.literalsBefore(block) + clauses.start(first) : offset;
        part.clear();
        part.addAll(clauses, first, end);
        sink.acceptAll(part);
      }
    }
    return offset < 0 ? from : offset;
  }

  /** The last block that starts before that literal, or the first. */
  private int blockBefore(long literal) {
    int low = 0;
    for (int high = store.blocks() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (store.literalsBefore(middle) < literal) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The first clause that starts at that index or later. */
  private static int firstFrom(Clauses clauses, long index) {
    if (index <= 0) {
      return 0;
    }
    return index > clauses.literalCount() ? clauses.size() : clauses.clauseAt((int) index - 1) + 1;
  }

  public int chunks() {
    return chunks;
  }

  /** About the size of a chunk. */
  public long literals(int chunk) {
    return cuts[chunk + 1] - cuts[chunk];
  }

  public ClauseSource chunk(int chunk) {
    return sink -> read(cuts[chunk], cuts[chunk + 1], sink);
  }
}
