package org.cnfold.proof;

import java.io.IOException;

/** Takes the steps of an LRAT proof, in order. */
public interface LratSteps {
  /**
   * Starts a step, whose pivot is the clause's last literal. The literals may be changed. Its hints
   * and its end follow.
   */
  void add(long number, int[] literals, int from, int to) throws IOException;

  /** A clause's number, negated where the step's clause is resolved with it. */
  void hint(long number) throws IOException;

  void end() throws IOException;

  /** {@code latest} is the number of the latest step. */
  void delete(long latest, long number) throws IOException;

  /** Writes what is buffered, and leaves the stream open. */
  void flush() throws IOException;
}
