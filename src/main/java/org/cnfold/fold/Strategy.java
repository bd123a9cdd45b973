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

  /**
   * Rewrites distinct, densely numbered clauses (see {@link Numbering}) in place.
   *
   * @param variables the first fresh variable
   * @param freshLimit the most fresh variables that it may make
   */
  Savings fold(
      Clauses clauses, int variables, int freshLimit, FoldSettings settings, Monitor monitor);
}
