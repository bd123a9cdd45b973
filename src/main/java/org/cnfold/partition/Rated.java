package org.cnfold.partition;

import java.io.Serializable;

/** What the choice between plans rests on. It can travel without a plan's tables. */
public interface Rated extends Serializable {
  /** The name of the grouping. */
  String name();

  /** The number of chunks that the average literal lands in; 1 loses no fold. */
  double spread();

  /** Whether so few literals are split that no other plan or pass is worth its time. */
  default boolean keepsClassesWhole() {
    return spread() < 1.01;
  }
}
