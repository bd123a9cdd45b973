package org.cnfold.fold;

import java.util.Arrays;
import org.cnfold.core.Clauses;
import org.cnfold.core.IntList;

/** A chunk while it is folded: distinct clauses, with indexes that follow every change. */
final class Formula {
  private static final int LITERALS_A_ROW = 16;
  private static final int LEAST_ROWS = 1 << 15;

  private final BinaryClauses binaries;
  private final LongClauses longs;
  private final Remainders remainders;
  private final int projectionLimit;
  private int bound;
  private long work;

  Formula(Clauses clauses, int variables) {
    bound = 2 * variables;
    projectionLimit = Math.max(clauses.literalCount() / LITERALS_A_ROW, LEAST_ROWS);
    binaries = new BinaryClauses(clauses, bound);
    longs = new LongClauses(clauses, bound);
    remainders = new Remainders(longs, bound);
  }

  BinaryClauses binaries() {
    return binaries;
  }

  LongClauses longs() {
    return longs;
  }

  Remainders remainders() {
    return remainders;
  }

  /** A number above every literal. */
  int bound() {
    return bound;
  }

  /**
   * The most rows in a projection, which bounds its memory. A fold of some of the rows is as sound
   * as one of all, and the rest get their turn when the pivot returns.
   */
  int projectionLimit() {
    return projectionLimit;
  }

  long work() {
    return work + binaries.work() + remainders.work();
  }

  /** The number of clauses that hold the literal. */
  int count(int literal) {
    return binaries.partners().size(literal) + longs.count(literal);
  }

  /** Makes a variable above all others, and returns its positive literal. */
  int freshLiteral() {
    bound += 2;
    binaries.allowLiterals(bound);
    longs.allowLiterals(bound);
    return bound - 2;
  }

  /** Adds a sorted clause that is not there yet. */
  void add(int[] literals, int from, int to) {
    if (to - from == 2) {
      binaries.add(literals[from], literals[from + 1]);
    } else {
      remainders.add(longs.add(literals, from, to));
    }
    work += 2L * (to - from);
  }

  /** Sorts a clause that is not there yet, and adds it. */
  void add(IntList clause) {
    Arrays.sort(clause.array(), 0, clause.size());
    add(clause.array(), 0, clause.size());
  }

  void removeLong(int clause) {
    remainders.remove(clause);
    longs.remove(clause);
  }

  /** Frees the space of removed clauses if it is time. No clause number may be held across this. */
  void tidy() {
    if (longs.needsCompacting() || remainders.isFull()) {
      longs.compact(bound);
      remainders.reindex(bound);
      work += bound + longs.used();
    }
  }

  /** Replaces the target's clauses with these. */
  void copyTo(Clauses target) {
    target.clear();
    longs.copyTo(target);
    binaries.copyTo(target);
  }
}
