package org.cnfold.fold;

import java.io.Serializable;
import org.cnfold.mine.Objective;
import org.cnfold.mine.kernel.Kernels;

/**
 * How to fold a chunk.
 *
 * @param strategy the method
 * @param minSupport the fewest transactions that an itemset must be in, at least 2
 * @param minSize the fewest items in an itemset, at least 2
 * @param workPerLiteral the work budget, in occurrences read for each literal of the chunk
 * @param keepCount whether each fresh variable must be a function of the others
 * @param kernels the bitset kernels
 * @param leastGain the fewest literals that a fold of the greedy method must save
 * @param clauseCost what a clause that only keeps the count costs beside its literals
 */
public record FoldSettings(
    Strategy strategy,
    int minSupport,
    int minSize,
    long workPerLiteral,
    boolean keepCount,
    Kernels kernels,
    int leastGain,
    int clauseCost)
    implements Serializable {
  /** A work budget that never runs out. */
  public static final long UNLIMITED = 1L << 30;

  /** Small chunks get the budget of one this large: their time does not matter. */
  private static final long SMALL_CHUNK = 1 << 18;

  /** Real formulas make at most one fresh variable for every twenty literals. */
  private static final int LITERALS_A_FOLD = 12;

  /** These settings, but only with folds of that gain and support. */
  public FoldSettings largeOnly(int gain, int support) {
    return new FoldSettings(
        strategy,
        Math.max(minSupport, support),
        minSize,
        workPerLiteral,
        keepCount,
        kernels,
        gain,
        clauseCost);
  }

  public FoldSettings withoutCount() {
    return new FoldSettings(
        strategy, minSupport, minSize, workPerLiteral, false, kernels, leastGain, clauseCost);
  }

  /**
   * What an itemset gains, given the literals that its definition takes for each item and beside
   * them.
   */
  public Objective objective(int itemCost, int fixedCost) {
    return keepCount
        ? new Objective(Gates.LITERALS_AN_ITEM, Gates.OTHER_LITERALS, minSize, minSupport)
        : new Objective(itemCost, fixedCost, minSize, minSupport);
  }

  /** What a sub-clause gains. Keeping the count takes one more clause for each of its items. */
  public Objective objectiveOfSubClauses() {
    Objective literals = objective(1, 1);
    int itemCost = literals.itemCost() + (keepCount ? clauseCost : 0);
    return new Objective(itemCost, literals.fixedCost(), minSize, minSupport);
  }

  /** More fresh variables than a real chunk of that many literals makes. */
  public static int usualFresh(int literals) {
    return literals / LITERALS_A_FOLD;
  }

  public long workFor(int literals) {
    return workPerLiteral * Math.max(literals, SMALL_CHUNK);
  }
}
