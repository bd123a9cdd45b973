package org.cnfold.cnf;

import java.util.Arrays;

/**
 * Whole clauses that wait for a file, in one array: their literals from its start, and their ends
 * from its end.
 */
final class Block {
  private static final int[] NONE = {};

  private final int capacity;
  private int[] ints = NONE;
  private int clauses;
  private int literals;

  /** Holds {@code capacity} ints, or one clause of any length. */
  Block(int capacity) {
    this.capacity = capacity;
  }

  int size() {
    return clauses + literals;
  }

  /** The ints that still fit. Negative if it holds one clause that is too long. */
  int room() {
    return capacity - size();
  }

  void add(int[] source, int from, int to) {
    reserve(1 + to - from);
    int[] target = ints;
    int at = literals;
    for (int i = from; i < to; i++) {
      target[at++] = source[i];
    }
    literals = at;
    target[target.length - ++clauses] = at;
  }

  /** Adds the batch's clauses from {@code first} to before {@code end}. */
  void addAll(Clauses batch, int first, int end) {
    int from = batch.start(first);
    int count = batch.start(end) - from;
    reserve(end - first + count);
    System.arraycopy(batch.array(), from, ints, literals, count);
    int[] bounds = batch.bounds();
    for (int clause = first + 1; clause <= end; clause++) {
      ints[ints.length - ++clauses] = bounds[clause] - from + literals;
    }
    literals += count;
  }

  private void reserve(int more) {
    int needed = size() + more;
    if (needed > ints.length) {
      int[] larger = Arrays.copyOf(ints, Math.max(needed, Math.min(capacity, 4 * needed + 64)));
      System.arraycopy(ints, ints.length - clauses, larger, larger.length - clauses, clauses);
      ints = larger;
    }
  }

  void clear() {
    clauses = 0;
    literals = 0;
    ints = ints.length > capacity ? NONE : ints;
  }

  void release() {
    clear();
    ints = NONE;
  }

  /** Makes the batch hold this block's clauses. */
  void copyTo(Clauses batch) {
    batch.resize(clauses, literals);
    int[] source = ints;
    System.arraycopy(source, 0, batch.array(), 0, literals);
    int[] bounds = batch.bounds();
    for (int clause = 1; clause <= clauses; clause++) {
      bounds[clause] = source[source.length - clause];
    }
  }
}
