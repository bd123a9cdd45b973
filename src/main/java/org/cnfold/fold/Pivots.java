package org.cnfold.fold;

import java.util.Arrays;

/** The literals that are still to be tried as pivots, most frequent first. */
final class Pivots {
  static final int NONE = -1;

  private final Formula formula;

  // A binary heap. An entry is the count that a literal had when it entered, above the literal.
  private long[] heap = new long[64];
  private int size;
  private boolean[] queued = {};

  Pivots(Formula formula) {
    this.formula = formula;
  }

  void addAll() {
    for (int literal = 0; literal < formula.bound(); literal++) {
      add(literal);
    }
  }

  /** Queues the literal, unless it is too rare to be in any fold. */
  void add(int literal) {
    if (literal >= queued.length) {
      queued = Arrays.copyOf(queued, formula.bound() + formula.bound() / 8);
    }
    if (!queued[literal] && formula.count(literal) > 1) {
      queued[literal] = true;
      push((long) formula.count(literal) << 32 | (Integer.MAX_VALUE - literal));
    }
  }

  /** The next pivot, or {@link #NONE}. */
  int next() {
    while (size > 0) {
      long entry = pop();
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
