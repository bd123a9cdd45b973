package org.cnfold.mine.kernel;

import java.io.Serializable;

/** The loops of dense mining. Every implementation gives equal results. */
public interface BitsetKernel extends Serializable {
  /** A key of {@link #greatestKey} has a rank of this many bits below its support. */
  int RANK_BITS = 12;

  /** A block has an index for each subset of this many items. */
  int SUBSET_BITS = 8;

  int SUBSETS = 1 << SUBSET_BITS;

  /**
   * Adds {@code weight} to each column's support for each row that holds the column, among the rows
   * that {@code masks[from..to)} pick from those words.
   */
  void count(BitMatrix matrix, int[] masks, int from, int to, int weight, int[] supports);

  /** The greatest {@code supports[i] << RANK_BITS | ranks[i]}, or 0 if all are negative. */
  int greatestKey(int[] supports, int[] ranks, int columns);

  /**
   * Enters a row at every index that is a subset of {@code items}, which are below {@link
   * #SUBSETS}: adds its weight to the supports, and ors what it lacks into {@code lacks}.
   */
  void enterRow(int items, int weight, int lack, int[] supports, int[] lacks);

  /** Enters all the rows of one block of {@link #SUBSETS} subsets into another. */
  void enterBlock(int[] ownSupports, int[] ownLacks, int[] supports, int[] lacks);
}
