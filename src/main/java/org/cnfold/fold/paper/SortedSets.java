package org.cnfold.fold.paper;

import java.util.Arrays;

/** Sets of items as ascending slices of arrays. */
final class SortedSets {
  private SortedSets() {}

  /** Whether {@code set[start..end)} holds all of {@code part[from..to)}. */
  static boolean includes(int[] set, int start, int end, int[] part, int from, int to) {
    int at = start;
    for (int i = from; i < to; i++) {
      if (at == end || set[at] != part[i]) {
        at = Arrays.binarySearch(set, at, end, part[i]);
        if (at < 0) {
          return false;
        }
      }
      at++;
    }
    return true;
  }

  /** Swaps a part that the set includes for an item above all others. Returns the new end. */
  static int replace(int[] set, int start, int end, int[] part, int from, int to, int fresh) {
    int kept = start;
    int next = from;
    for (int at = start; at < end; at++) {
      if (next < to && set[at] == part[next]) {
        next++;
      } else {
        set[kept++] = set[at];
      }
    }
    set[kept] = fresh;
    return kept + 1;
  }
}
