package org.cnfold;

/** Which folds to make. */
public enum Method {
  /** Sub-clauses and remainders together, nested. It gives the smallest result. */
  ALL,
  /** The paper's Mining4SAT, which folds sub-clauses only. */
  MINING4SAT,
  /** The paper's CNF2RED, which folds binary clauses only. */
  CNF2RED
}
