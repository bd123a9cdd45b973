package org.cnfold.mine;

import java.util.Arrays;

/**
 * A weighted transaction database whose rows are slices of the caller's arrays, so that projecting
 * on a pivot copies nothing. Items are not negative, no row holds one twice, and weights are from 1
 * to {@link #HEAVIEST}.
 */
public final class Transactions {
  public static final int HEAVIEST = 15;

  private static final int FIELDS = 3;

  private int[] firstArray = {};
  private int[] secondArray = {};
  private int inFirst;
  private int[] rows = new int[64 * FIELDS];
  private int size;

  /** Drops all rows. The next ones are slices of this array. */
  public void reset(int[] items) {
    firstArray = items;
    inFirst = Integer.MAX_VALUE;
    size = 0;
  }

  /** Makes the rows from {@code row} on slices of another array. */
  public void continueIn(int row, int[] items) {
    secondArray = items;
    inFirst = row;
  }

  public void add(int from, int to, int weight) {
    int at = FIELDS * size++;
    if (at == rows.length) {
      rows = Arrays.copyOf(rows, at + FIELDS * (size / 2));
    }
    rows[at] = from;
    rows[at + 1] = to;
    rows[at + 2] = weight;
  }

  public int size() {
    return size;
  }

  public int[] array(int row) {
    return row < inFirst ? firstArray : secondArray;
  }

  public int start(int row) {
    return rows[FIELDS * row];
  }

  public int end(int row) {
    return rows[FIELDS * row + 1];
  }

  public int weight(int row) {
    return rows[FIELDS * row + 2];
  }
}
