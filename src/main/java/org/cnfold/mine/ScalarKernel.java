package org.cnfold.mine;

/** The kernel in plain loops. */
final class ScalarKernel implements BitsetKernel {
  @Override
  public void count(
      long[] bits,
      int items,
      int[] offsets,
      long[] masks,
      int words,
      long weight,
      long[] supports) {
    for (int k = 0; k < words; k++) {
      int offset = offsets[k];
      long mask = masks[k];
      for (int item = 0; item < items; item++) {
        supports[item] += weight * Long.bitCount(bits[offset + item] & mask);
      }
    }
  }
}
