package org.cnfold.clause;

import java.io.IOException;

/** Receives clauses of DIMACS literals, one at a time and with no allocation. */
@FunctionalInterface
public interface ClauseSink {
  /** Takes the clause {@code literals[from..to)}. The array is only lent for this call. */
  void accept(int[] literals, int from, int to) throws IOException;

  /** Takes each clause of a batch, which is lent likewise. Hot sinks do it in bulk. */
  default void acceptAll(Clauses batch) throws IOException {
    int[] literals = batch.array();
    int[] bounds = batch.bounds();
    for (int clause = 0, size = batch.size(); clause < size; clause++) {
      accept(literals, bounds[clause], bounds[clause + 1]);
    }
  }
}
