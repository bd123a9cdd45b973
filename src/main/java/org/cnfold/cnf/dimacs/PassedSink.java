package org.cnfold.cnf.dimacs;

import java.io.IOException;

/** Sees the lines that are kept in the envelope and not folded. */
public interface PassedSink {
  PassedSink NONE = new PassedSink() {};

  default void soft(Weight weight, int[] literals, int from, int to) throws IOException {}

  /** A line that holds when an odd number of its literals do. */
  default void xor(int[] literals, int from, int to) throws IOException {}

  /** A sink that serves this one and then the other. */
  default PassedSink alongWith(PassedSink other) {
    PassedSink first = this;
    return new PassedSink() {
      @Override
      public void soft(Weight weight, int[] literals, int from, int to) throws IOException {
        first.soft(weight, literals, from, to);
        other.soft(weight, literals, from, to);
      }

      @Override
      public void xor(int[] literals, int from, int to) throws IOException {
        first.xor(literals, from, to);
        other.xor(literals, from, to);
      }
    };
  }
}
