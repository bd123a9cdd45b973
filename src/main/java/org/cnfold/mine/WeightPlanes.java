package org.cnfold.mine;

import java.util.Arrays;

/** Row weights as bit planes, which turns a weighted support into a few population counts. */
final class WeightPlanes {
  private long[] planes = new long[Integer.SIZE];
  private final long[] values = new long[Integer.SIZE];
  private int count;
  private int words;

  /** Takes the weights of {@code rows[0..size)}. */
  void load(int[] weights, int[] rows, int size) {
    int any = 0;
    long total = 0;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < size; i++) {
      int weight = weights[rows[i]];
      any |= weight;
      total += weight;
      least = Math.min(least, weight);
    }
    words = (size + 63) >>> 6;
    boolean uniform = total == (long) least * size;
    count = uniform ? 1 : Integer.bitCount(any);
    if (planes.length < count * words) {
      planes = new long[2 * count * words];
    }
    if (uniform) {
      values[0] = least;
      Arrays.fill(planes, 0, words, -1L);
      return;
    }
    Arrays.fill(planes, 0, count * words, 0);
    for (int plane = 0; plane < count; plane++, any &= any - 1) {
      int bit = Integer.numberOfTrailingZeros(any);
      values[plane] = 1L << bit;
      for (int i = 0; i < size; i++) {
        planes[plane * words + (i >>> 6)] |= (weights[rows[i]] >>> bit & 1L) << i;
      }
    }
  }

  int count() {
    return count;
  }

  /** What a row in the plane weighs. */
  long value(int plane) {
    return values[plane];
  }

  long rows(int plane, int word) {
    return planes[plane * words + word];
  }
}
