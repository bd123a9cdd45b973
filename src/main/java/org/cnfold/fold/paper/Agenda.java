package org.cnfold.fold.paper;

/** Itemsets in the order of Algorithm 1: class by class, and the greatest gain first in each. */
final class Agenda {
  private final int[] classes;
  private final int[] gains;
  private final int[] heap;
  private int size;

  /** Takes over the class and the gain of each itemset. */
  Agenda(int[] classes, int[] gains) {
    this.classes = classes;
    this.gains = gains;
    size = classes.length;
    heap = new int[size];
    for (int itemset = 0; itemset < size; itemset++) {
      heap[itemset] = itemset;
    }
    for (int place = size / 2 - 1; place >= 0; place--) {
      sink(place);
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  int first() {
    return heap[0];
  }

  void removeFirst() {
    heap[0] = heap[--size];
    sink(0);
  }

  /** Gives the first itemset a gain that is no greater. True if it stays first. */
  boolean lowerFirst(int gain) {
    int itemset = first();
    gains[itemset] = gain;
    sink(0);
    return first() == itemset;
  }

  private void sink(int from) {
    int itemset = heap[from];
    int place = from;
    while (place < size / 2) {
      int child = 2 * place + 1;
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], itemset)) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = itemset;
  }

  private boolean precedes(int one, int other) {
    if (classes[one] != classes[other]) {
      return classes[one] < classes[other];
    }
    return gains[one] != gains[other] ? gains[one] > gains[other] : one < other;
  }
}
