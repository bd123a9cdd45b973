package org.cnfold.engine;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;

/**
 * Renumbers a chunk's variables densely and in order, so that every table is a flat array.
 *
 * <p>While a chunk is folded, a literal is twice its dense variable, plus one if negated. Clauses
 * are sorted, and fresh variables come after all others.
 */
public final class Numbering {
  /** A bitmap of the variables is used while it has at most one word for each literal. */
  private static final int BITS_A_LITERAL = 64;

  private final int[] variables;

  private Numbering(int[] variables) {
    this.variables = variables;
  }

  /** Rewrites the chunk's DIMACS literals in place. */
  public static Numbering encode(Clauses chunk) {
    int[] literals = chunk.array();
    int count = chunk.literalCount();
    if (count == 0) {
      return new Numbering(new int[0]);
    }
    int lowest = lowest(literals, count);
    int highest = highest(literals, count);
    if (highest - lowest < count) {
      return new Numbering(byTable(literals, count, lowest, highest));
    }
    boolean compact = (highest - lowest) / BITS_A_LITERAL <= count;
    return new Numbering(
        compact ? byBitmap(literals, count, lowest, highest) : bySorting(literals, count));
  }

  private static int lowest(int[] literals, int count) {
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      lowest = Math.min(lowest, Math.abs(literals[i]));
    }
    return lowest;
  }

  private static int highest(int[] literals, int count) {
    int highest = 0;
    for (int i = 0; i < count; i++) {
      highest = Math.max(highest, Math.abs(literals[i]));
    }
    return highest;
  }

  private static int[] byBitmap(int[] literals, int count, int lowest, int highest) {
    long[] present = new long[(highest - lowest) / Long.SIZE + 1];
    for (int i = 0; i < count; i++) {
      int bit = Math.abs(literals[i]) - lowest;
      present[bit >>> 6] |= 1L << bit;
    }
    int[] before = new int[present.length + 1];
    for (int word = 0; word < present.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(present[word]);
    }
    int[] variables = new int[before[present.length]];
    for (int word = 0, dense = 0; word < present.length; word++) {
      for (long rest = present[word]; rest != 0; rest &= rest - 1) {
        variables[dense++] = lowest + word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }

    for (int i = 0; i < count; i++) {
      int bit = Math.abs(literals[i]) - lowest;
      int dense = before[bit >>> 6] + Long.bitCount(present[bit >>> 6] & ((1L << bit) - 1));
      literals[i] = 2 * dense + (literals[i] >>> 31);
    }
    return variables;
  }

  private static int[] byTable(int[] literals, int count, int lowest, int highest) {
    int[] codes = new int[highest - lowest + 1];
    mark(literals, count, lowest, codes);
    int[] variables = number(codes, lowest);
    lookUp(literals, count, lowest, codes);
    return variables;
  }

  // Each loop has a method, or the JVM would compile them all for each.
  private static void mark(int[] literals, int count, int lowest, int[] codes) {
    for (int i = 0; i < count; i++) {
      codes[Math.abs(literals[i]) - lowest] = 1;
    }
  }

  private static int[] number(int[] codes, int lowest) {
    IntList variables = new IntList();
    for (int offset = 0; offset < codes.length; offset++) {
      if (codes[offset] != 0) {
        codes[offset] = 2 * variables.size();
        variables.add(lowest + offset);
      }
    }
    return variables.toArray();
  }

  private static void lookUp(int[] literals, int count, int lowest, int[] codes) {
    for (int i = 0; i < count; i++) {
      int sign = literals[i] >> 31;
      literals[i] = codes[(literals[i] ^ sign) - sign - lowest] - sign;
    }
  }

  private static int[] bySorting(int[] literals, int count) {
    int[] variables = new int[count];
    for (int i = 0; i < count; i++) {
      variables[i] = Math.abs(literals[i]);
    }
    Arrays.sort(variables);
    int distinct = 0;
    for (int variable : variables) {
      if (distinct == 0 || variable != variables[distinct - 1]) {
        variables[distinct++] = variable;
      }
    }
    for (int i = 0; i < count; i++) {
      int dense = Arrays.binarySearch(variables, 0, distinct, Math.abs(literals[i]));
      literals[i] = 2 * dense + (literals[i] >>> 31);
    }
    return Arrays.copyOf(variables, distinct);
  }

  /** The number of the chunk's own variables. */
  public int size() {
    return variables.length;
  }

  /** The DIMACS literal of a dense one that is not fresh. */
  public int literalOf(int dense) {
    int sign = -(dense & 1);
    return (variables[dense >>> 1] ^ sign) - sign;
  }

  /** The dense literal of a DIMACS one whose variable the chunk has. */
  public int denseOf(int literal) {
    return 2 * Arrays.binarySearch(variables, Math.abs(literal)) + (literal >>> 31);
  }

  /** Rewrites dense literals in place as DIMACS ones whose variables are their ranks, from 1. */
  public static void toRanks(Clauses clauses) {
    int[] literals = clauses.array();
    for (int i = 0, count = clauses.literalCount(); i < count; i++) {
      int sign = -(literals[i] & 1);
      literals[i] = (((literals[i] >>> 1) + 1) ^ sign) - sign;
    }
  }

  /** Gives ranks their variables back, and the fresh ones above them those after the last. */
  public void fromRanks(Clauses clauses, int fresh, int lastVariable) {
    int[] names = Arrays.copyOf(variables, size() + fresh);
    for (int i = 0; i < fresh; i++) {
      names[size() + i] = lastVariable + 1 + i;
    }
    int[] literals = clauses.array();
    for (int i = 0, count = clauses.literalCount(); i < count; i++) {
      int sign = literals[i] >> 31;
      literals[i] = (names[(literals[i] ^ sign) - sign - 1] ^ sign) - sign;
    }
  }

  /** The dense variable after all that the clauses use, or {@code least} if that is higher. */
  public static int firstUnused(Clauses clauses, int least) {
    int[] literals = clauses.array();
    int highest = 2 * least - 1;
    for (int i = 0, count = clauses.literalCount(); i < count; i++) {
      highest = Math.max(highest, literals[i]);
    }
    return (highest >> 1) + 1;
  }

  /**
   * Rewrites dense literals as DIMACS ones in place. The fresh variables that occur get the numbers
   * after {@code lastVariable}, in their order and without gaps. Returns how many there are.
   */
  public int decode(Clauses clauses, int freshSpan, int lastVariable) {
    int[] literals = clauses.array();
    int count = clauses.literalCount();
    int bound = size() + freshSpan;
    int[] names = Arrays.copyOf(variables, bound);
    for (int i = 0; bound > size() && i < count; i++) {
      int dense = literals[i] >>> 1;
      if (names[dense] == 0) {
        names[dense] = 1;
      }
    }
    int fresh = 0;
    for (int dense = size(); dense < bound; dense++) {
      if (names[dense] != 0) {
        names[dense] = lastVariable + ++fresh;
      }
    }
    for (int i = 0; i < count; i++) {
      int sign = -(literals[i] & 1);
      literals[i] = (names[literals[i] >>> 1] ^ sign) - sign;
    }
    return fresh;
  }
}
