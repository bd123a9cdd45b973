package org.cnfold.job;

import org.cnfold.Effort;
import org.cnfold.fold.FoldSettings;

/**
 * What a level of {@code --effort} may spend. All of it is counted in work, none in time.
 *
 * @param workPerLiteral the steps of folding for each literal
 * @param leastGain the fewest literals that a fold must save
 * @param leastShare another pass follows only one that made more than this of the saving so far
 * @param leastSaving the share of a large formula that a pass must be able to save
 * @param simplifyWork the steps of simplifying for each literal
 * @param searchWork the steps for each literal of the techniques that search
 * @param simplifyPasses the most passes of simplifying
 * @param simplifyShare the share of the weight that one of them must remove for another to follow
 * @param simplifySaving the share of a large formula's weight that a sample must show to be left
 *     for it
 */
public record EffortLimits(
    long workPerLiteral,
    int leastGain,
    int mostPasses,
    double leastShare,
    double leastSaving,
    long simplifyWork,
    long searchWork,
    int simplifyPasses,
    double simplifyShare,
    double simplifySaving) {
  public static EffortLimits of(Effort effort) {
    return switch (effort) {
      case FAST -> new EffortLimits(40, 2, 1, 1, 0.01, 100, 4, 2, 0.01, 0.05);
      case NORMAL -> new EffortLimits(2000, 1, 8, 0.01, 0.005, 1000, 40, 8, 0.01, 0.025);
      case BEST ->
          new EffortLimits(FoldSettings.UNLIMITED, 1, 16, 0.001, 0, 20_000, 200, 32, 0.001, 0);
    };
  }
}
