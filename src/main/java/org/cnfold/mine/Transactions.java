package org.cnfold.mine;

import java.util.Arrays;

/**
 * A weighted transaction database whose rows are slices of the caller's arrays, so that projecting
 * on a pivot copies nothing. Items are not negative, and no row holds one twice.
 */
public final class Transactions {
  private int[][] arrays = new int[16][];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int[] weights = new int[16];
  private int size;

  /** Adds the row {@code items[from..to)}, which must stay as it is until {@link #clear}. */
  public void add(int[] items, int from, int to, int weight) {
    if (size == starts.length) {
      grow();
    }
    arrays[size] = items;
    starts[size] = from;
    ends[size] = to;
    weights[size++] = weight;
  }

  private void grow() {
    int capacity = size + size / 2;
    arrays = Arrays.copyOf(arrays, capacity);
    starts = Arrays.copyOf(starts, capacity);
    ends = Arrays.copyOf(ends, capacity);
    weights = Arrays.copyOf(weights, capacity);
  }

  public void clear() {
    // Old rows would keep outgrown arrays alive.
    Arrays.fill(arrays, 0, size, null);
    size = 0;
  }

  public int size() {
    return size;
  }

  int[] array(int row) {
    return arrays[row];
  }

  int start(int row) {
    return starts[row];
  }

  int end(int row) {
    return ends[row];
  }

  int weight(int row) {
    return weights[row];
  }
}
