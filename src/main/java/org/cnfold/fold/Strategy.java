package org.cnfold.fold;

import org.cnfold.core.Clauses;
import org.cnfold.core.Monitor;

/** A method of folding. */
@FunctionalInterface
public interface Strategy {
  /** Both views, greedily. */
  static Strategy bothViews() {
    return (clauses, variables, freshLimit, settings, monitor) ->
        new Greedy(clauses, variables, freshLimit, settings, monitor).foldAll();
  }

  /** The paper's Mining4SAT, on closed or on maximal itemsets. It folds sub-clauses only. */
  static Strategy mining4sat(boolean maximal) {
    return new Mining4Sat(maximal);
  }

  /** The paper's CNF2RED, on closed or on maximal itemsets. It folds binary clauses only. */
  static Strategy cnf2red(boolean maximal) {
    return new Cnf2Red(maximal);
  }

  /**
   * Rewrites distinct, densely numbered clauses (see {@link Numbering}) in place.
   *
   * @param variables the first fresh variable
   * @param freshLimit the most fresh variables that it may make
   */
  Savings fold(
      Clauses clauses, int variables, int freshLimit, FoldSettings settings, Monitor monitor);
}
