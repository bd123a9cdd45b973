package org.cnfold.proof;

import java.io.IOException;

/** Takes the steps of a proof, in order. Each format is one writer of them. */
public interface ProofSteps {
  /** Adds a clause, which is implied or else is RAT on its last literal. */
  void add(int[] literals, int from, int to) throws IOException;

  /** Names a clause that the next {@link #infer} needs. Those come in the order of propagation. */
  default void hint(int[] literals, int from, int to) throws IOException {}

  /** Adds a clause that follows from the latest hints by unit propagation. */
  default void infer(int[] literals, int from, int to) throws IOException {
    add(literals, from, to);
  }

  /** Deletes one copy of a clause. */
  void delete(int[] literals, int from, int to) throws IOException;

  /** Writes what is buffered, and leaves the stream open. */
  void flush() throws IOException;
}
