package org.cnfold;

/** What a solver concluded. */
public enum Answer {
  /** There is a model. */
  SATISFIABLE,
  /** There is none. */
  UNSATISFIABLE,
  /** There is a model, and no other costs less. */
  OPTIMUM,
  /** The solver gave up. */
  UNKNOWN
}
