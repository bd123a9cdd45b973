package org.cnfold;

/** What a reduction is for. */
public enum Goal {
  /** The fewest literals. */
  SIZE,

  /** A solver's time: only folds that tend to help, and the other clauses as they stood. */
  SOLVE
}
