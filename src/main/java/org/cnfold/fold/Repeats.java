package org.cnfold.fold;

import java.util.Arrays;
import java.util.BitSet;
import org.cnfold.core.Clauses;
import org.cnfold.core.Hashing;

/** Drops repeated clauses, which every view takes to be absent. */
final class Repeats {
  private Repeats() {}

  /** Keeps the first copy of each normalised clause. */
  static void remove(Clauses clauses) {
    // An entry is the clause's number plus one, under as many bits of its hash as there is room
    // for.
    int[] table = new int[2 * clauses.size() + 1];
    int numberMask = -1 >>> Integer.numberOfLeadingZeros(clauses.size() | 1);
    BitSet repeated = new BitSet();
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (!addIfNew(clauses, clause, table, numberMask)) {
        repeated.set(clause);
      }
    }
    clauses.remove(repeated);
  }

  private static boolean addIfNew(Clauses clauses, int clause, int[] table, int numberMask) {
    long hash = Hashing.of(clauses.array(), clauses.start(clause), clauses.end(clause));
    int tag = (int) hash & ~numberMask;
    int at = Hashing.below(hash, table.length);
    for (; table[at] != 0; at = at + 1 == table.length ? 0 : at + 1) {
      if ((table[at] & ~numberMask) == tag
          && equal(clauses, clause, (table[at] & numberMask) - 1)) {
        return false;
      }
    }
    table[at] = tag | (clause + 1);
    return true;
  }

  private static boolean equal(Clauses clauses, int one, int other) {
    int[] all = clauses.array();
    return Arrays.equals(
        all, clauses.start(one), clauses.end(one), all, clauses.start(other), clauses.end(other));
  }
}
