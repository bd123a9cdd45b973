package org.cnfold.mine.kernel;

/**
 * The kernel in loops that C2 turns into vector instructions by itself, one column a lane. That
 * needs no warm-up, but it needs every array to be read at the loop's own index.
 *
 * <p>AVX2 has no population count, and emulating one costs as much as adding four single rows. A
 * descent mostly picks fewer than that from a word, so such rows are added four to a sweep.
 */
final class VectorKernel implements BitsetKernel {
  private static final long serialVersionUID = 1;
  private static final int ROWS_A_SWEEP = 4;
  private static final int ROW_BITS = 16;
  private static final int ROW = (1 << ROW_BITS) - 1;

  /** C2 cannot compute with the loop's index in a vector as cheaply as it can load it. */
  private static final int[] INDEXES = indexes();

  private static int[] indexes() {
    int[] indexes = new int[SUBSETS];
    for (int i = 0; i < SUBSETS; i++) {
      indexes[i] = i;
    }
    return indexes;
  }

  @Override
  public void count(BitMatrix matrix, int[] masks, int from, int to, int weight, int[] supports) {
    long queue = 0;
    int queued = 0;
    for (int word = from; word < to; word++) {
      int mask = masks[word];
      if (mask != 0 && Integer.bitCount(mask) >= ROWS_A_SWEEP) {
        addWord(matrix.word(word), mask, weight, supports, matrix.columns());
        continue;
      }
      for (; mask != 0; mask &= mask - 1) {
        queue = queue << ROW_BITS | (word << 5 | Integer.numberOfTrailingZeros(mask));
        if (++queued == ROWS_A_SWEEP) {
          addFourRows(matrix, queue, weight, supports);
          queued = 0;
        }
      }
    }
    for (; queued > 0; queued--, queue >>>= ROW_BITS) {
      int row = (int) queue & ROW;
      addRow(matrix.word(row >>> 5), row & 31, weight, supports, matrix.columns());
    }
  }

  private static void addWord(int[] word, int mask, int weight, int[] supports, int columns) {
    for (int i = 0; i < columns; i++) {
      supports[i] += weight * Integer.bitCount(word[i] & mask);
    }
  }

  private static void addRow(int[] word, int bit, int weight, int[] supports, int columns) {
    for (int i = 0; i < columns; i++) {
      supports[i] += (word[i] >>> bit & 1) * weight;
    }
  }

  private static void addFourRows(BitMatrix matrix, long rows, int weight, int[] supports) {
    int p = (int) rows & ROW;
    int q = (int) (rows >>> ROW_BITS) & ROW;
    int r = (int) (rows >>> (2 * ROW_BITS)) & ROW;
    int s = (int) (rows >>> (3 * ROW_BITS));
    int[] a = matrix.word(p >>> 5);
    int[] b = matrix.word(q >>> 5);
    int[] c = matrix.word(r >>> 5);
    int[] d = matrix.word(s >>> 5);
    for (int i = 0, columns = matrix.columns(); i < columns; i++) {
      supports[i] +=
          ((a[i] >>> p & 1) + (b[i] >>> q & 1) + (c[i] >>> r & 1) + (d[i] >>> s & 1)) * weight;
    }
  }

  @Override
  public int greatestKey(int[] supports, int[] ranks, int columns) {
    int greatest = 0;
    for (int i = 0; i < columns; i++) {
      greatest = Math.max(greatest, supports[i] << RANK_BITS | ranks[i]);
    }
    return greatest;
  }

  @Override
  public void enterRow(int items, int weight, int lack, int[] supports, int[] lacks) {
    int absent = ~items;
    for (int i = 0; i < SUBSETS; i++) {
      int isSubset = ((INDEXES[i] & absent) - 1) >> 31;
      supports[i] += weight & isSubset;
      lacks[i] |= lack & isSubset;
    }
  }

  @Override
  public void enterBlock(int[] ownSupports, int[] ownLacks, int[] supports, int[] lacks) {
    for (int i = 0; i < SUBSETS; i++) {
      supports[i] += ownSupports[i];
      lacks[i] |= ownLacks[i];
    }
  }
}
