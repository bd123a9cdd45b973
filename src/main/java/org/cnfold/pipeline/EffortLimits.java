package org.cnfold.pipeline;

import org.cnfold.fold.FoldSettings;

/** What each level of {@code --effort} may spend. All of it is counted in work, none in time. */
public enum EffortLimits {
  FAST(40, 1, 1),
  NORMAL(2000, 8, 0.01),
  BEST(FoldSettings.UNLIMITED, 16, 0.001);

  private final long workPerLiteral;
  private final int maxPasses;
  private final double leastShare;

  EffortLimits(long workPerLiteral, int maxPasses, double leastShare) {
    this.workPerLiteral = workPerLiteral;
    this.maxPasses = maxPasses;
    this.leastShare = leastShare;
  }

  public long workPerLiteral() {
    return workPerLiteral;
  }

  /**
   * Whether another pass is likely to pay.
   *
   * @param saved the literals that the latest pass saved
   * @param savedInAll the literals that all {@code passes} so far saved
   */
  public boolean goesOn(int passes, long saved, long savedInAll) {
    return passes < maxPasses && (double) saved > leastShare * (double) savedInAll;
  }
}
