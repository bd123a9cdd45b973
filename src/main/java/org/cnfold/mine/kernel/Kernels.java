package org.cnfold.mine.kernel;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;

/** The bitset kernel of one run, and how much of the work it did. Any thread may call. */
public final class Kernels implements Serializable {
  private static final long serialVersionUID = 1;
  private final BitsetKernel kernel;
  private final AtomicLong denseWork = new AtomicLong();
  private final AtomicLong allWork = new AtomicLong();

  private Kernels(BitsetKernel kernel) {
    this.kernel = kernel;
  }

  public static Kernels scalar() {
    return new Kernels(new ScalarKernel());
  }

  public static Kernels vector() {
    return new Kernels(new VectorKernel());
  }

  public BitsetKernel kernel() {
    return kernel;
  }

  /** Notes finished work, of which the kernel did the part {@code dense}. */
  public void addWork(long dense, long all) {
    denseWork.addAndGet(dense);
    allWork.addAndGet(all);
  }

  /** What ran, with its share of the work. Asking the JVM takes some tenths of a second. */
  public String report() {
    if (denseWork.get() == 0) {
      return "scalar, as no part was dense";
    }
    long percent = 100 * denseWork.get() / allWork.get();
    String share = (percent == 0 ? "under 1" : Long.toString(percent)) + "% of the search";
    if (kernel instanceof ScalarKernel) {
      return "scalar, " + share;
    }
    return CompiledCode.obstacleToVectors(VectorKernel.class)
        .map(obstacle -> "scalar, " + share + ", as " + obstacle)
        .orElse("vector, " + share);
  }
}
