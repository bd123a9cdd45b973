package org.cnfold;

/** Which folds to make. */
public enum Method {
  /** Sub-clauses and remainders together, nested. It gives the smallest result. */
  ALL
}
