package org.cnfold.core;

import java.io.IOException;

/** Receives clauses of DIMACS literals, one at a time and with no allocation. */
@FunctionalInterface
public interface ClauseSink {
  /** Takes the clause {@code literals[from..to)}. The array is only lent for this call. */
  void accept(int[] literals, int from, int to) throws IOException;
}
