package org.cnfold;

/** How much work to spend. It is counted in steps, never in time, so results repeat. */
public enum Effort {
  /** Leaves out the folds that cost most or save least, and runs one pass. */
  FAST,
  /** Enough for nearly every formula. */
  NORMAL,
  /** No budget, and more passes. */
  BEST
}
