package org.cnfold;

/** How much work to spend. It is counted in steps, never in time, so results repeat. */
public enum Effort {
  /** A small budget, and one pass. */
  FAST,
  /** Enough for nearly every formula. */
  NORMAL,
  /** No budget, and more passes. */
  BEST
}
