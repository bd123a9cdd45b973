package org.cnfold.pipeline;

import org.cnfold.store.ClauseStore;

/**
 * The formula between two passes.
 *
 * @param clauses in normal form
 * @param highestVariable no clause has a higher one
 * @param lastVariable the next fresh variable follows this one
 */
public record Stage(ClauseStore clauses, int highestVariable, int lastVariable) {}
