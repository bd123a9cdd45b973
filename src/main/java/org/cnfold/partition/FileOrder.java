package org.cnfold.partition;

import java.io.IOException;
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
  private final int piece;
  private final long leastChunk;
  private final Cuts cuts = new Cuts();

  private FileOrder(ClauseStore store, long formulaLiterals, long capacity) {
    this.store = store;
    piece = pieceFor(capacity);
    leastChunk =
        Math.min(Math.max(LEAST_CHUNK, formulaLiterals / MOST_SMALL_CHUNKS), piece / 2 + 1);
  }

  /** The largest chunk that it makes. */
  static int pieceFor(long capacity) {
    return (int) Math.min(capacity, LARGEST_PIECE);
  }

  /** Cuts into chunks of at most that size, each where the fewest literals reach across. */
  public static FileOrder of(ClauseStore formula, long capacity, Monitor monitor)
      throws IOException {
    FileOrder order = new FileOrder(formula, formula.literals(), capacity);
    order.cutUntilTheRestFits(monitor);
    order.cuts.add(formula.literals());
    return order;
  }

  /** The same for one stretch of a formula of that many literals. See {@link Cuts#join}. */
  public static Cuts ofStretch(ClauseStore stretch, long formulaLiterals, long capacity)
      throws IOException {
    FileOrder order = new FileOrder(stretch, formulaLiterals, capacity);
    order.cutUntilTheRestFits(Monitor.SILENT);
    // The rest should be short, to fit in one chunk with the start of the next stretch. Within the
    // horizon of the end, a cut only seems free.
    order.makeFreeCuts(new Clauses(), stretch.literals() - order.piece / HORIZON);
    order.cuts.add(stretch.literals());
    return order.cuts;
  }

  private void cutUntilTheRestFits(Monitor monitor) throws IOException {
    Clauses window = new Clauses();
    while (store.literals() - cuts.last() > piece) {
      long start = cuts.last();
      long best = makeFreeCuts(window, start + piece);
      if (cuts.last() == start) {
        cuts.add(best);
      }
      monitor.advance(cuts.last() - start);
    }
  }

  /**
   * Makes the free cuts up to {@code last}. If there is none, returns the best in the later half.
   */
  private long makeFreeCuts(Clauses window, long last) throws IOException {
    window.clear();
    long offset = read(cuts.last(), last + piece / HORIZON, withLiterals(window));
    int[] changes = crossingChanges(window, piece / HORIZON);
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
        cuts.add(best);
        least = Integer.MAX_VALUE;
      } else if ((crossing < least || (crossing == least && least > FREE_CUT))
          && cut - cuts.last() >= (crossing <= FREE_CUT ? leastChunk : piece / 2 + 1)) {
        least = crossing;
        best = cut;
      }
    }
    return best;
  }

  /** Empty clauses tell nothing about a cut, and no count of literals would limit them. */
  private static ClauseSink withLiterals(Clauses window) {
    return ClauseSink.ofBatches(
        batch -> {
          if (batch.shortest() > 0) {
            window.acceptAll(batch);
            return;
          }
          for (int clause = 0; clause < batch.size(); clause++) {
            if (batch.length(clause) > 0) {
              window.addAll(batch, clause, clause + 1);
            }
          }
        });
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

  public Cuts cuts() {
    return cuts;
  }

  /** About the size of a chunk. */
  public long literals(int chunk) {
    return end(chunk) - cuts.start(chunk);
  }

  public ClauseSource chunk(int chunk) {
    return sink -> read(cuts.start(chunk), end(chunk), sink);
  }

  // Empty clauses may follow the last literal.
  private long end(int chunk) {
    return cuts.end(chunk) + (chunk == cuts.chunks() - 1 ? 1 : 0);
  }
}
