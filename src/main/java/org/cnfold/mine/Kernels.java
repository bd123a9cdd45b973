package org.cnfold.mine;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Chooses the bitset kernel of one run. Any thread may ask. The choice never changes a result. */
public final class Kernels {
  /** Smaller counts are as fast in plain loops. */
  private static final int LEAST_WORDS = 8;

  private static final int LEAST_ITEMS = 32;

  /** Warming up the Vector API costs about as much as counting this many words. */
  private static final long WORDS_TO_PAY = 1L << 28;

  private static final int WARM_UP_CALLS = 4000;

  private final BitsetKernel scalar = new ScalarKernel();
  private final boolean automatic;
  private final AtomicLong largeWords = new AtomicLong();
  private volatile @Nullable BitsetKernel vector;
  private volatile String report;

  private Kernels(boolean automatic, String report) {
    this.automatic = automatic;
    this.report = report;
  }

  public static Kernels scalar() {
    return new Kernels(false, "scalar, as asked");
  }

  /** Always the vector kernel, if it can run here. */
  public static Kernels vector() {
    Kernels kernels = new Kernels(false, "vector, as asked");
    kernels.vector = kernels.loadVector();
    return kernels;
  }

  /** The vector kernel for large counts, once there have been enough to pay for its warm-up. */
  public static Kernels automatic() {
    return new Kernels(true, "scalar: too little dense work to pay for warming up the vector one");
  }

  /** Which kernel ran, and why. */
  public String report() {
    return report;
  }

  /** The kernel for a count over {@code words} words of each of {@code items} items. */
  public BitsetKernel forCount(int words, int items) {
    if (automatic && (words < LEAST_WORDS || items < LEAST_ITEMS)) {
      return scalar;
    }
    BitsetKernel ready = vector;
    if (ready != null) {
      return ready;
    }
    long size = (long) words * items;
    long before = automatic ? largeWords.getAndAdd(size) : WORDS_TO_PAY;
    if (before < WORDS_TO_PAY && before + size >= WORDS_TO_PAY) {
      Thread.ofPlatform().daemon().start(this::warmUp);
    }
    return scalar;
  }

  // Until it is compiled, vector code is far slower than scalar, so it gets no real work before.
  private void warmUp() {
    BitsetKernel kernel = loadVector();
    if (kernel != null) {
      int words = 5 * LEAST_WORDS + 2;
      long[] bits = new long[4 * LEAST_ITEMS + 1];
      for (int call = 0; call < WARM_UP_CALLS; call++) {
        kernel.count(bits, bits.length, new int[words], new long[words], words, 1, bits);
      }
      report = "vector for large dense counts, scalar for the rest";
      vector = kernel;
    }
  }

  private @Nullable BitsetKernel loadVector() {
    try {
      return VectorLoader.load();
    } catch (UnsupportedOperationException unavailable) {
      report = "scalar: " + unavailable.getMessage();
      return null;
    }
  }
}
