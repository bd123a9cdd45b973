package org.cnfold.cnf;

import java.util.Arrays;

/** A clause's normal form: literals by ascending variable, each variable once. */
public final class NormalForm {
  /** What {@link #normalise} returns for a clause that holds a literal and its negation. */
  public static final int TAUTOLOGY = -1;

  private static final int INSERTION_SORT_LIMIT = 16;

  private NormalForm() {}

  /** Normalises {@code literals[from..to)} in place; returns the new end, or {@link #TAUTOLOGY}. */
  public static int normalise(int[] literals, int from, int to) {
    if (to - from < 2) {
      return to;
    }
    sortByVariable(literals, from, to);
    int end = from + 1;
    for (int i = from + 1; i < to; i++) {
      int literal = literals[i];
      if (literal == -literals[end - 1]) {
        return TAUTOLOGY;
      }
      if (literal != literals[end - 1]) {
        literals[end++] = literal;
      }
    }
    return end;
  }

  /** Normalises each clause in place, and drops the tautologies. Returns the highest variable. */
  public static int normaliseAll(Clauses clauses) {
    int[] literals = clauses.array();
    int[] bounds = clauses.bounds();
    int highest = 0;
    int kept = 0;
    for (int clause = 0, from = 0, size = clauses.size(); clause < size; clause++) {
      int to = bounds[clause + 1];
      int end = sortsShort(literals, from, to) ? to : normalise(literals, from, to);
      if (end != TAUTOLOGY) {
        int place = bounds[kept];
        highest = end > from ? Math.max(highest, Math.abs(literals[end - 1])) : highest;
        if (place != from) {
          System.arraycopy(literals, from, literals, place, end - from);
        }
        bounds[++kept] = place + end - from;
      }
      from = to;
    }
    clauses.resize(kept, bounds[kept]);
    return highest;
  }

  /**
   * Most clauses have two or three literals, in an order that cannot be predicted, so they are
   * sorted with no branch. False for any other, and if a variable repeats.
   */
  private static boolean sortsShort(int[] literals, int from, int to) {
    return to - from == 2
        ? ordersPair(literals, from)
        : to - from == 3
            && ordersPair(literals, from)
            && ordersPair(literals, from + 1)
            && ordersPair(literals, from);
  }

  private static boolean ordersPair(int[] literals, int at) {
    int one = literals[at];
    int other = literals[at + 1];
    int rise = Math.abs(other) - Math.abs(one);
    int swap = (one ^ other) & rise >> 31;
    literals[at] = one ^ swap;
    literals[at + 1] = other ^ swap;
    return rise != 0;
  }

  /** Sorts DIMACS literals by ascending variable. */
  public static void sortByVariable(int[] literals, int from, int to) {
    if (to - from > INSERTION_SORT_LIMIT) {
      sortLong(literals, from, to);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int literal = literals[i];
      int variable = Math.abs(literal);
      int place = i;
      for (; place > from && Math.abs(literals[place - 1]) > variable; place--) {
        literals[place] = literals[place - 1];
      }
      literals[place] = literal;
    }
  }

  private static void sortLong(int[] literals, int from, int to) {
    for (int i = from; i < to; i++) {
      literals[i] = keyOf(literals[i]);
    }
    Arrays.sort(literals, from, to);
    for (int i = from; i < to; i++) {
      literals[i] = literalOf(literals[i]);
    }
  }

  // Twice a variable needs all 32 bits, so flip the top one to sort unsigned.
  private static int keyOf(int literal) {
    return (Math.abs(literal) << 1 | literal >>> 31) ^ Integer.MIN_VALUE;
  }

  private static int literalOf(int key) {
    int sign = -(key & 1);
    return ((key ^ Integer.MIN_VALUE) >>> 1 ^ sign) - sign;
  }
}
