package org.cnfold.fold;

import java.util.Arrays;

/** The literals that are still to be tried as pivots, most frequent first. */
final class Pivots {
  static final int NONE = -1;

  /** Counts below this are sorted by counting. */
  private static final int COUNTED = 1 << 10;

  private final Formula formula;

  // A binary heap. An entry is the count that a literal had when it entered, above the literal.
  private long[] heap = new long[64];
  private int size;
  private boolean[] queued;

  // The first entries, sorted. Most are taken once and never return, which needs no heap.
  private final long[] initial;
  private int taken;

  /** Queues every literal. */
  Pivots(Formula formula) {
    this.formula = formula;
    queued = new boolean[formula.bound()];
    int[] ends = new int[COUNTED + 1];
    for (int literal = 0; literal < formula.bound(); literal++) {
      ends[Math.min(formula.count(literal), COUNTED)]++;
    }
    int total = 0;
    for (int count = COUNTED - 1; count > 1; count--) {
      total += ends[count];
      ends[count] = total - ends[count];
    }
    initial = new long[total];
    for (int literal = 0; literal < formula.bound(); literal++) {
      int count = formula.count(literal);
      if (count >= COUNTED) {
        add(literal);
      } else if (count > 1) {
        queued[literal] = true;
        initial[ends[count]++] = entry(literal, count);
      }
    }
  }

  private static long entry(int literal, int priority) {
    return (long) priority << 32 | (Integer.MAX_VALUE - literal);
  }

  /** Queues the literal, unless it is too rare to be in any fold. */
  void add(int literal) {
    add(literal, formula.count(literal));
  }

  /** Queues the literal as if it had that many occurrences. */
  void add(int literal, int priority) {
    if (literal >= queued.length) {
      queued = Arrays.copyOf(queued, formula.bound() + formula.bound() / 8);
    }
    if (!queued[literal] && formula.count(literal) > 1) {
      queued[literal] = true;
      push(entry(literal, priority));
    }
  }

  /** The next pivot, or {@link #NONE}. */
  int next() {
    while (size > 0 || taken < initial.length) {
      boolean fromHeap = taken == initial.length || (size > 0 && heap[0] > initial[taken]);
      long entry = fromHeap ? pop() : initial[taken++];
      int literal = Integer.MAX_VALUE - (int) entry;
      queued[literal] = false;
      if (formula.count(literal) >= entry >>> 32) {
        return literal;
      }
      add(literal);
    }
    return NONE;
  }

  private void push(long entry) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, size + size / 2);
    }
    siftUp(size++, entry);
  }

  private void siftUp(int from, long entry) {
    int at = from;
    for (; at > 0 && heap[(at - 1) / 2] < entry; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = entry;
  }

  private long pop() {
    long top = heap[0];
    long last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += (int) ((heap[child] - heap[child + 1]) >>> 63);
      heap[at] = heap[child];
      at = child;
    }
    siftUp(at, last);
    return top;
  }
}
