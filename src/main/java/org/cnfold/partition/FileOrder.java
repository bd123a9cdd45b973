package org.cnfold.partition;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Hashing;
import org.cnfold.message.Monitor;
import org.cnfold.store.ClauseStore;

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

  /** A cut that so few returns reach across is taken as soon as a chunk is worth its overhead. */
  private static final int FREE_CUT = 4;

  private static final int LONGEST_STEP = 32;
  private static final int LEAST_CHUNK = 1 << 16;
  private static final int MOST_SMALL_CHUNKS = 1 << 14;
  private static final int TABLE_BITS = 16;

  private final ClauseStore store;
  private final LiteralSample sample;

  // A cut is the number of literals before it.
  private long[] cuts = {0};
  private int chunks;

  FileOrder(ClauseStore store, LiteralSample sample) {
    this.store = store;
    this.sample = sample;
  }

  /**
   * Cuts at even distances, which costs nothing and tells whether better cuts are worth seeking.
   */
  PlanRating cutEvenly(long capacity) {
    long piece = Math.min(capacity, LARGEST_PIECE);
    return sample.byPosition(NAME, (int) (store.literals() / piece + 1), at -> (int) (at / piece));
  }

  /** Cuts into chunks of at most that size, each where the fewest literals reach across. */
  PlanRating cutBetweenStructures(long capacity, Monitor monitor) throws IOException {
    int piece = (int) Math.min(capacity, LARGEST_PIECE);
    Clauses window = new Clauses();
    while (store.literals() - cuts[chunks] > piece) {
      long start = cuts[chunks];
      window.clear();
      long offset = read(start, start + piece + piece / HORIZON, window);
      cutWithin(window, offset, start + piece, piece);
      monitor.advance(cuts[chunks] - start);
    }
    addCut(store.literals() + 1);
    return sample.byPosition(NAME, chunks, this::chunkAt);
  }

  private int chunkAt(long literal) {
    int found = Arrays.binarySearch(cuts, 0, chunks, literal);
    return found >= 0 ? found : ~found - 1;
  }

  private void addCut(long cut) {
    cuts = ++chunks < cuts.length ? cuts : Arrays.copyOf(cuts, 2 * chunks);
    cuts[chunks] = cut;
  }

  /** Makes the free cuts up to {@code last} or, if there is none, the best in the later half. */
  private void cutWithin(Clauses window, long offset, long last, int piece) {
    int[] changes = crossingChanges(window, piece / HORIZON);
    long leastChunk =
        Math.min(Math.max(LEAST_CHUNK, store.literals() / MOST_SMALL_CHUNKS), piece / 2 + 1);
    int before = chunks;
    long best = last;
    int least = Integer.MAX_VALUE;
    for (int clause = 0, at = 0, crossing = 0;
        clause < window.size() && offset + window.start(clause) <= last;
        clause++) {
      long cut = offset + window.start(clause);
      for (; at <= window.start(clause); at++) {
        crossing += changes[at];
      }
      // Near the end of a structure the crossings fall by steps, so go on to where they stop.
      if (least <= FREE_CUT && crossing >= least && cut - best > LONGEST_STEP) {
        addCut(best);
        least = Integer.MAX_VALUE;
      } else if ((crossing < least || (crossing == least && least > FREE_CUT))
          && cut - cuts[chunks] >= (crossing <= FREE_CUT ? leastChunk : piece / 2 + 1)) {
        least = crossing;
        best = cut;
      }
    }
    if (chunks == before) {
      addCut(best);
    }
  }

  /** At each literal, how many more returns reach across a cut before it than before the last. */
  private static int[] crossingChanges(Clauses window, int horizon) {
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
    return changes;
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
