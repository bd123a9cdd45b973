package org.cnfold.simplify;

import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.dimacs.PassedSink;
import org.cnfold.cnf.dimacs.Weight;
import org.cnfold.engine.Tally;

/**
 * A hash of clauses that is blind to their order, and to that of their literals. Maps store it, so
 * it must never change.
 */
public final class Fingerprint implements Tally<Fingerprint>, ClauseSink, PassedSink {
  private static final long serialVersionUID = 1;

  private static final int XOR = 1;
  private static final int SOFT = 2;

  private long sum;

  @Override
  public void accept(int[] literals, int from, int to) {
    add(0, literals, from, to);
  }

  @Override
  public void xor(int[] literals, int from, int to) {
    add(XOR, literals, from, to);
  }

  /** Other weights ask for another optimum, but any model is still rebuilt rightly. */
  @Override
  public void soft(Weight weight, int[] literals, int from, int to) {
    add(SOFT, literals, from, to);
  }

  private void add(long kind, int[] literals, int from, int to) {
    long clause = kind;
    for (int i = from; i < to; i++) {
      clause += splitMix(literals[i]);
    }
    sum += splitMix(clause);
  }

  private static long splitMix(long state) {
    long bits = state + 0x9E3779B97F4A7C15L;
    bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
    return bits ^ bits >>> 31;
  }

  @Override
  public void add(Clauses clauses) {
    for (int clause = 0; clause < clauses.size(); clause++) {
      accept(clauses.array(), clauses.start(clause), clauses.end(clause));
    }
  }

  @Override
  public void merge(Fingerprint other) {
    sum += other.sum;
  }

  public long value() {
    return sum;
  }
}
