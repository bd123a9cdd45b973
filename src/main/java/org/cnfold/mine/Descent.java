package org.cnfold.mine;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.cnfold.core.IntList;

/**
 * Follows one branch of LCM's search tree (Uno, Kiyomi, Arimura 2004) to a closed itemset of high
 * gain: add the item of greatest support, keep the rows that hold it, take the closure, repeat.
 */
public final class Descent {
  /** A projection is dense once its matrix has at most this many words for each list entry. */
  private static final long WORDS_AN_ENTRY = 1;

  private static final int NONE = -1;
  private static final long TAKEN = Long.MIN_VALUE / 2;
  private static final long UNRANKED = Long.MIN_VALUE;

  private final Objective objective;
  private final Projection projection = new Projection();
  private final BitMatrix matrix;
  private final IntList rows = new IntList();
  private final IntList path = new IntList();
  private final IntList candidates = new IntList();
  private long[] cover = {};
  private long[] dropped = {};
  private long[] bestCover = {};
  private long[] ranks = {};
  private long toBeat;
  private long minSupport;
  private boolean tied;
  private long work;

  public Descent(Objective objective, Kernels kernels) {
    this.objective = objective;
    matrix = new BitMatrix(kernels);
  }

  /** The work done so far, in occurrences read. It is the same for every kernel. */
  public long work() {
    return work;
  }

  /**
   * Leaves in {@code best} the best itemset on the branch, if it gains more than {@code floor}.
   *
   * @param itemBound a number above every item
   * @param rank breaks ties between items of equal support; lowest wins
   */
  public void run(
      Transactions database, int itemBound, IntToLongFunction rank, long floor, Itemset best) {
    best.restart(0, false);
    toBeat = floor;
    tied = false;
    projection.allowItems(itemBound);
    rows.clear();
    for (int row = 0; row < database.size(); row++) {
      rows.add(row);
    }
    while (rows.size() >= objective.minRows()) {
      work += projection.load(database, rows) + rows.size();
      if (!step(rank, best)) {
        return;
      }
    }
  }

  /** Takes one step on occurrence lists, or all the rest on bitsets. True if rows are left. */
  private boolean step(IntToLongFunction rank, Itemset best) {
    long support = projection.weights().total();
    minSupport = (long) objective.minRows() * projection.weights().least();
    path.clear();
    long greatest = takeClosure(projection.itemCount(), support);
    if (improves(support, rows.size())) {
      best.restart(toBeat, tied);
      best.items().addAll(path.array(), 0, path.size());
      best.cover().addAll(rows.array(), 0, rows.size());
    }
    if (!mayImprove(greatest)) {
      return false;
    }
    if (ranks.length < projection.itemCount()) {
      ranks = new long[projection.items().length];
    }
    Arrays.fill(ranks, 0, projection.itemCount(), UNRANKED);
    if ((long) projection.words() * candidates.size() <= WORDS_AN_ENTRY * projection.entries()) {
      projection.makeDense(minSupport, candidates.size(), matrix);
      descendDense(greatest, rank, best);
      return false;
    }
    projection.keepOccurrences(choose(greatest, rank), rows);
    return true;
  }

  // Gain is not monotone along the descent, so go to the bottom and keep the best prefix.
  private void descendDense(long greatestAtTop, IntToLongFunction rank, Itemset best) {
    int columns = renumberCandidates();
    startCover();
    int bestSize = NONE;
    boolean bestTied = false;
    for (long greatest = greatestAtTop; mayImprove(greatest); ) {
      long support = greatest;
      int rowCount = restrictTo(choose(greatest, rank));
      work += matrix.addSupports(dropped, -1, columns, projection.supports()) / 2 + columns;
      greatest = takeClosure(columns, support);
      if (improves(support, rowCount)) {
        bestSize = path.size();
        bestTied = tied;
        System.arraycopy(cover, 0, bestCover, 0, projection.words());
      }
      if (candidates.size() < columns / 2) {
        columns = dropOtherColumns();
      }
    }
    if (bestSize != NONE) {
      best.restart(toBeat, bestTied);
      best.items().addAll(path.array(), 0, bestSize);
      addBestRows(best.cover());
    }
  }

  /**
   * Moves items that every row holds to the path, lists the rest, and returns their top support.
   */
  private long takeClosure(int count, long support) {
    long[] supports = projection.supports();
    candidates.clear();
    candidates.reserve(count);
    int[] listed = candidates.array();
    int size = 0;
    long greatest = 0;
    for (int number = 0; number < count; number++) {
      long own = supports[number];
      if (own == support) {
        path.add(projection.items()[number]);
        supports[number] = TAKEN;
      } else {
        listed[size] = number;
        size += (int) ((minSupport - 1 - own) >>> 63);
        greatest = own > greatest ? own : greatest;
      }
    }
    candidates.truncate(size);
    return greatest;
  }

  private boolean improves(long support, int rowCount) {
    long gain = objective.gain(path.size(), support);
    if (gain <= toBeat || path.size() < objective.minSize() || rowCount < objective.minRows()) {
      return false;
    }
    toBeat = gain;
    return true;
  }

  // Nothing below can beat every candidate at once at the greatest support.
  private boolean mayImprove(long greatest) {
    return !candidates.isEmpty()
        && objective.gain(path.size() + candidates.size(), greatest) > toBeat;
  }

  private int choose(long greatest, IntToLongFunction rank) {
    long[] supports = projection.supports();
    int chosen = NONE;
    for (int i = 0; i < candidates.size(); i++) {
      int number = candidates.get(i);
      if (supports[number] == greatest) {
        tied |= chosen != NONE;
        if (chosen == NONE || rankOf(number, rank) < rankOf(chosen, rank)) {
          chosen = number;
        }
      }
    }
    return chosen;
  }

  private long rankOf(int number, IntToLongFunction rank) {
    if (ranks[number] == UNRANKED) {
      ranks[number] = rank.applyAsLong(projection.items()[number]);
    }
    return ranks[number];
  }

  private void startCover() {
    int words = projection.words();
    if (cover.length < words) {
      cover = new long[2 * words];
      dropped = new long[2 * words];
      bestCover = new long[2 * words];
    }
    Arrays.fill(cover, 0, words, -1L);
    cover[words - 1] = -1L >>> -rows.size();
  }

  /** Drops the rows that lack the item, and returns how many are left. */
  private int restrictTo(int column) {
    int left = 0;
    for (int word = 0; word < projection.words(); word++) {
      long holders = matrix.get(word, column);
      dropped[word] = cover[word] & ~holders;
      cover[word] &= holders;
      left += Long.bitCount(cover[word]);
    }
    work += projection.words();
    return left;
  }

  private int dropOtherColumns() {
    matrix.keepColumns(candidates.array(), candidates.size());
    for (int i = 0; i < candidates.size(); i++) {
      int number = candidates.get(i);
      projection.items()[i] = projection.items()[number];
      projection.supports()[i] = projection.supports()[number];
      ranks[i] = ranks[number];
    }
    return renumberCandidates();
  }

  private int renumberCandidates() {
    for (int i = 0; i < candidates.size(); i++) {
      candidates.set(i, i);
    }
    return candidates.size();
  }

  private void addBestRows(IntList target) {
    for (int word = 0; word < projection.words(); word++) {
      for (long mask = bestCover[word]; mask != 0; mask &= mask - 1) {
        target.add(rows.get(word * Long.SIZE + Long.numberOfTrailingZeros(mask)));
      }
    }
  }
}
