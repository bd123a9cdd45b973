package org.cnfold.mine;

import org.cnfold.mine.kernel.Kernels;

/**
 * Which itemsets to enumerate. The empty itemset is never among them.
 *
 * @param minSupport the fewest transactions that an itemset must be in; 0 means 1
 * @param minSize the fewest items in an itemset; 0 means 1
 * @param maximal whether to take only the maximal itemsets, or all closed ones
 * @param threads how many workers search; neither the result nor its order depends on it
 * @param kernels the bitset kernels
 */
public record Query(long minSupport, int minSize, boolean maximal, int threads, Kernels kernels) {
  public Query {
    minSupport = Math.max(minSupport, 1);
    minSize = Math.max(minSize, 1);
  }
}
