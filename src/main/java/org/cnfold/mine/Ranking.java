package org.cnfold.mine;

import java.util.Arrays;

/** Sorts candidates, which are mostly few and almost in order. */
final class Ranking {
  private static final int INSERTION_SORT_LIMIT = 48;

  private Ranking() {}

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
