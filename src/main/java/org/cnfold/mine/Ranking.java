package org.cnfold.mine;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** Sorts candidates, which are mostly few and almost in order. */
final class Ranking {
  private static final int INSERTION_SORT_LIMIT = 48;

  private Ranking() {}

  /** Sorts {@code items[from..to)}, whose ranks all differ. */
  static void sortBy(IntToLongFunction rank, int[] items, int from, int to) {
    long[] ranks = new long[to - from];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = rank.applyAsLong(items[from + i]);
    }
    long[] sorted = ranks.clone();
    sort(sorted, 0, sorted.length);
    int[] unsorted = Arrays.copyOfRange(items, from, to);
    for (int i = 0; i < ranks.length; i++) {
      items[from + Arrays.binarySearch(sorted, ranks[i])] = unsorted[i];
    }
  }

  static void sort(long[] keys, int from, int to) {
    if (to - from > INSERTION_SORT_LIMIT) {
      Arrays.sort(keys, from, to);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
      }
      keys[place] = key;
    }
  }
}
