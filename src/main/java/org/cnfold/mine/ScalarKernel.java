package org.cnfold.mine;

/** The kernel in plain loops. Four words a sweep spare three of four updates of each support. */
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
    int k = 0;
    for (; k + 4 <= words; k += 4) {
      int a = offsets[k];
      int b = offsets[k + 1];
      int c = offsets[k + 2];
      int d = offsets[k + 3];
      long maskA = masks[k];
      long maskB = masks[k + 1];
      long maskC = masks[k + 2];
      long maskD = masks[k + 3];
      for (int item = 0; item < items; item++) {
        int count =
            Long.bitCount(bits[a + item] & maskA)
                + Long.bitCount(bits[b + item] & maskB)
                + Long.bitCount(bits[c + item] & maskC)
                + Long.bitCount(bits[d + item] & maskD);
        supports[item] += weight * count;
      }
    }
    for (; k < words; k++) {
      int offset = offsets[k];
      long mask = masks[k];
      for (int item = 0; item < items; item++) {
        supports[item] += weight * Long.bitCount(bits[offset + item] & mask);
      }
    }
  }
}
