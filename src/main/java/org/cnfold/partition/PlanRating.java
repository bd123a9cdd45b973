package org.cnfold.partition;

import java.io.Serializable;

/**
 * What the choice between plans rests on. It can travel without a plan's tables.
 *
 * @param kind the grouping's
 * @param spread the number of chunks that the average literal lands in; 1 loses no fold
 * @param density how often the average occurrence's literal is in its chunk
 * @param chunks how many it makes
 */
public record PlanRating(GroupingKind kind, double spread, double density, int chunks)
    implements Serializable {
  /** Whether so few literals are split that no other plan or pass is worth its time. */
  public boolean keepsClassesWhole() {
    return spread < 1.01;
  }

  /** Whether most literals are split, into parts too small to fold as the whole would. */
  public boolean probablyLoses() {
    return spread > 1.5 && !isDense();
  }

  /** Whether chunks share so few literals that they can hardly have a fold in common. */
  public boolean isDisjoint() {
    return spread < 1.001;
  }

  /** Whether chunks see enough of each literal for most of its folds, however far it is spread. */
  public boolean isDense() {
    return density >= 32;
  }
}
