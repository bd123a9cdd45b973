package org.cnfold.fold;

import org.cnfold.core.Clauses;

/** A method of folding. */
@FunctionalInterface
public interface Strategy {
  /**
   * Rewrites densely numbered clauses (see {@link Numbering}) in place, and drops their repeats.
   *
   * @param variables the first fresh variable
   */
  Savings fold(Clauses clauses, int variables, FoldSettings settings, ChunkShare share);
}
