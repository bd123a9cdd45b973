package org.cnfold.mine;

/**
 * What an itemset gains: all but one of its items in every row that holds it, less its cost.
 *
 * @param itemCost what each item costs
 * @param fixedCost what any itemset costs
 * @param minSize the fewest items that count
 * @param minRows the fewest rows that count
 */
public record Objective(int itemCost, int fixedCost, int minSize, int minRows) {
  /** The gain of {@code size} items whose rows weigh {@code support}. */
  public long gain(int size, long support) {
    return support * (size - 1) - (long) itemCost * size - fixedCost;
  }

  /** Nothing below an itemset can beat all of its candidates at once, at their greatest support. */
  boolean mayBeat(long gain, int size, int candidates, long greatest) {
    return candidates > 0 && gain(size + candidates, greatest) > gain;
  }
}
