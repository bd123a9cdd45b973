package org.cnfold.proof;

import java.io.IOException;

/** Takes the steps of a proof, in order. Each format is one writer of them. */
public interface ProofSteps {
  /** Adds a clause, which is implied or else is RAT on its last literal. */
  void add(int[] literals, int from, int to) throws IOException;

  /** Deletes one copy of a clause. */
  void delete(int[] literals, int from, int to) throws IOException;

  /** Writes what is buffered, and leaves the stream open. */
  void flush() throws IOException;
}
