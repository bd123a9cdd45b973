package org.cnfold.cnf;

import java.io.IOException;
import java.util.BitSet;
import org.cnfold.base.IntList;

/** Clauses on the heap, end to end in one array. */
public final class Clauses implements ClauseSink, ClauseSource {
  private final IntList literals;
  private final IntList bounds;

  public Clauses() {
    this(8, 8);
  }

  /** Starts with room for that many clauses and literals. */
  public Clauses(int clauses, int literals) {
    this.literals = new IntList(literals);
    bounds = new IntList(clauses + 1);
    bounds.add(0);
  }

  @Override
  public void accept(int[] source, int from, int to) {
    literals.addFew(source, from, to);
    endClause();
  }

  @Override
  public void acceptAll(Clauses batch) {
    addAll(batch, 0, batch.size());
  }

  /** Adds the source's clauses from {@code first} to before {@code end}. */
  public void addAll(Clauses source, int first, int end) {
    int shift = literals.size() - source.start(first);
    int at = bounds.size();
    literals.addAll(source.array(), source.start(first), source.start(end));
    bounds.addAll(source.bounds(), first + 1, end + 1);
    int[] ends = bounds();
    for (int stop = bounds.size(); shift != 0 && at < stop; at++) {
      ends[at] += shift;
    }
  }

  /** Takes that size, for a caller that fills {@link #array} and {@link #bounds} itself. */
  public void resize(int clauseCount, int literalCount) {
    literals.resize(literalCount);
    bounds.resize(clauseCount + 1);
  }

  /** The length of the shortest clause; the greatest int if there is none. */
  public int shortest() {
    int[] starts = bounds();
    int least = Integer.MAX_VALUE;
    for (int clause = 0, size = size(); clause < size; clause++) {
      least = Math.min(least, starts[clause + 1] - starts[clause]);
    }
    return least;
  }

  public int longest() {
    int[] starts = bounds();
    int most = 0;
    for (int clause = 0, size = size(); clause < size; clause++) {
      most = Math.max(most, starts[clause + 1] - starts[clause]);
    }
    return most;
  }

  public void add(IntList clause) {
    accept(clause.array(), 0, clause.size());
  }

  /** Adds a literal to the clause that {@link #endClause} will close. */
  public void addLiteral(int literal) {
    literals.add(literal);
  }

  public void endClause() {
    bounds.add(literals.size());
  }

  @Override
  public void forEach(ClauseSink sink) throws IOException {
    sink.acceptAll(this);
  }

  /** The number of clauses. */
  public int size() {
    return bounds.size() - 1;
  }

  public int literalCount() {
    return literals.size();
  }

  /** The backing array, valid until the next addition. */
  public int[] array() {
    return literals.array();
  }

  /** Where each clause starts in {@link #array}, and where the last one ends. */
  public int[] bounds() {
    return bounds.array();
  }

  public int start(int clause) {
    return bounds.get(clause);
  }

  public int end(int clause) {
    return bounds.get(clause + 1);
  }

  /** The clause that holds the literal with that index; {@link #size} for the index after all. */
  public int clauseAt(int index) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (end(middle) <= index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The first clause from that one on that does not fit in so many clauses and literals. */
  int endOfRun(int first, int room) {
    long limit = (long) start(first) + first + room;
    int low = first;
    for (int high = size(); low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if ((long) start(middle) + middle <= limit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  public int length(int clause) {
    return end(clause) - start(clause);
  }

  /** Removes the clauses with those numbers, and keeps the rest in order. */
  public void remove(BitSet unwanted) {
    int count = size();
    int kept = unwanted.isEmpty() ? count : unwanted.nextSetBit(0);
    for (int first = unwanted.nextClearBit(kept); first < count; ) {
      int end = unwanted.nextSetBit(first);
      end = end < 0 ? count : end;
      moveRun(first, end, kept);
      kept += end - first;
      first = unwanted.nextClearBit(end);
    }
    literals.truncate(start(kept));
    bounds.truncate(kept + 1);
  }

  private void moveRun(int first, int end, int place) {
    int[] starts = bounds();
    int distance = starts[first] - starts[place];
    System.arraycopy(array(), starts[first], array(), starts[place], starts[end] - starts[first]);
    for (int i = 1; i <= end - first; i++) {
      starts[place + i] = starts[first + i] - distance;
    }
  }

  /**
   * A copy in the order of the keys, and else in this one.
   *
   * @param ends zeros, one for each possible key. Each becomes the end of its key's clauses
   */
  Clauses sortedBy(IntList keys, int[] ends) {
    int[] places = new int[ends.length];
    tally(keys.array(), ends, places);
    for (int key = 0, clause = 0, literal = 0; key < ends.length; key++) {
      clause += ends[key];
      literal += places[key];
      ends[key] = clause - ends[key];
      places[key] = literal - places[key];
    }
    Clauses sorted = new Clauses(size(), literalCount());
    sorted.resize(size(), literalCount());
    scatter(keys.array(), ends, places, sorted);
    return sorted;
  }

  private void tally(int[] keys, int[] clauseCounts, int[] literalCounts) {
    int[] starts = bounds();
    for (int clause = 0, size = size(); clause < size; clause++) {
      clauseCounts[keys[clause]]++;
      literalCounts[keys[clause]] += starts[clause + 1] - starts[clause];
    }
  }

  private void scatter(int[] keys, int[] numbers, int[] places, Clauses target) {
    int[] source = array();
    int[] starts = bounds();
    int[] copies = target.array();
    int[] ends = target.bounds();
    for (int clause = 0, size = size(); clause < size; clause++) {
      int key = keys[clause];
      int at = places[key];
      for (int i = starts[clause]; i < starts[clause + 1]; i++) {
        copies[at++] = source[i];
      }
      places[key] = at;
      ends[++numbers[key]] = at;
    }
  }

  /** Makes every literal positive. */
  public Clauses dropSigns() {
    int[] all = array();
    for (int i = 0, count = literalCount(); i < count; i++) {
      all[i] = Math.abs(all[i]);
    }
    return this;
  }

  public void clear() {
    literals.clear();
    bounds.truncate(1);
  }

  public Clauses copy() {
    Clauses copy = new Clauses(size(), literalCount());
    copy.acceptAll(this);
    return copy;
  }
}
