package org.cnfold.mine;

/** Dense support counting: AND and population count. Every implementation gives equal results. */
public interface BitsetKernel {
  /**
   * For each {@code item < items}, adds to {@code supports[item]} the weight times the sum, over
   * {@code k < words}, of {@code bitCount(bits[offsets[k] + item] & masks[k])}.
   */
  void count(
      long[] bits, int items, int[] offsets, long[] masks, int words, long weight, long[] supports);
}
