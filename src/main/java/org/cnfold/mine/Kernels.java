package org.cnfold.mine;

/** Chooses the bitset kernel of one run. Any thread may ask. */
public final class Kernels {
  private final BitsetKernel scalar = new ScalarKernel();

  private Kernels() {}

  public static Kernels scalar() {
    return new Kernels();
  }

  /** The kernel for a count over {@code words} words of each of {@code items} items. */
  BitsetKernel forCount(int words, int items) {
    return scalar;
  }
}
