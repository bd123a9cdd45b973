package org.cnfold.simplify;

import org.cnfold.cnf.SolverWeight;

/** What simplifying owes to the number of models. */
public enum CountRule {
  /** Nothing: only the models on the kept variables matter. */
  NONE,

  /** It stays, so a variable may go only if the others define it. */
  KEPT,

  /**
   * It stays, and kept variables have high numbers. A variable that goes may leave a gap among
   * them, which a unit clause must fill.
   */
  KEPT_WITH_GAPS;

  public boolean keepsCount() {
    return this != NONE;
  }

  /** The least weight that is saved by a variable's going, beside that of its clauses. */
  int worthOfVariable() {
    return this == KEPT_WITH_GAPS ? -(SolverWeight.CLAUSE + 1) : SolverWeight.VARIABLE;
  }
}
