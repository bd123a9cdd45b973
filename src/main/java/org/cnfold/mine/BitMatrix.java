package org.cnfold.mine;

import java.util.Arrays;

/**
 * A dense projection as vertical bitsets: one column of bits an item, one bit a row.
 *
 * <p>The same word of every column lies side by side. So one sweep counts many items, and words in
 * which no row matters are skipped whole.
 */
final class BitMatrix {
  private final Kernels kernels;
  private WeightPlanes weights = new WeightPlanes();
  private long[] bits = new long[64];
  private int[] offsets = new int[4];
  private long[] masks = new long[4];
  private int words;
  private int stride;

  BitMatrix(Kernels kernels) {
    this.kernels = kernels;
  }

  void reset(int wordCount, int columns, WeightPlanes rowWeights) {
    words = wordCount;
    stride = columns;
    weights = rowWeights;
    if (bits.length < words * stride) {
      bits = new long[words * stride / 4 * 5 + 8];
    } else {
      Arrays.fill(bits, 0, words * stride, 0);
    }
    if (offsets.length < words) {
      offsets = new int[2 * words];
      masks = new long[2 * words];
    }
  }

  long get(int word, int column) {
    return bits[word * stride + column];
  }

  void set(int word, int column, long rows) {
    bits[word * stride + column] = rows;
  }

  /** Moves the columns {@code kept[0..count)}, in rising order, to the front. */
  void keepColumns(int[] kept, int count) {
    for (int start = 0; start < words * stride; start += stride) {
      for (int i = 0; i < count; i++) {
        bits[start + i] = bits[start + kept[i]];
      }
    }
  }

  /**
   * Adds {@code sign} times its support among {@code rows} to each of the first columns, and
   * returns the number of words read.
   */
  long addSupports(long[] rows, int sign, int columns, long[] supports) {
    long read = 0;
    for (int plane = 0; plane < weights.count(); plane++) {
      int used = 0;
      for (int word = 0; word < words; word++) {
        offsets[used] = word * stride;
        masks[used] = rows[word] & weights.rows(plane, word);
        used += masks[used] == 0 ? 0 : 1;
      }
      kernels
          .forCount(used, columns)
          .count(bits, columns, offsets, masks, used, sign * weights.value(plane), supports);
      read += (long) used * columns;
    }
    return read;
  }
}
