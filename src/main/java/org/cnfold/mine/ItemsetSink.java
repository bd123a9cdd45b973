package org.cnfold.mine;

import java.io.IOException;

/** Receives itemsets, one at a time, on the thread that asked for them. */
@FunctionalInterface
public interface ItemsetSink {
  /** Takes {@code items[from..to)}, in ascending order. The array is only lent for this call. */
  void accept(int[] items, int from, int to, long support) throws IOException;
}
