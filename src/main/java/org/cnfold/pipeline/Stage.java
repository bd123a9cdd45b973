package org.cnfold.pipeline;

import org.cnfold.clause.Count;
import org.cnfold.store.ClauseStore;

/**
 * The formula between two passes.
 *
 * @param <C> how an {@link Engine} keeps clauses
 * @param clauses in normal form
 * @param count their size
 * @param lastVariable the next fresh variable follows this one
 */
public record Stage<C>(C clauses, Count count, int lastVariable) {
  static Stage<ClauseStore> of(ClauseStore clauses, int highestVariable, int lastVariable) {
    return new Stage<>(
        clauses, new Count(clauses.clauses(), clauses.literals(), highestVariable), lastVariable);
  }
}
