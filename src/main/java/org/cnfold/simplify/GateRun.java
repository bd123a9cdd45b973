package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.NormalForm;

/**
 * Clauses that follow one another and share their highest variable, the output, and what they say
 * of it. Up to six other variables make a truth table in one long. With more, only AND is known.
 */
final class GateRun {
  private static final int MOST_LITERALS = 1 << 12;
  private static final int MOST_INPUTS = 6;
  private static final long[] COLUMNS = {
    0xAAAAAAAAAAAAAAAAL,
    0xCCCCCCCCCCCCCCCCL,
    0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L,
    0xFFFF0000FFFF0000L,
    0xFFFFFFFF00000000L
  };

  /** The truth table of this many inputs fits beside their number in one int. */
  private static final int FEW_INPUTS = 4;

  /** What the clauses are. */
  enum Kind {
    /** They make {@link #literal} true. */
    CONSTANT,

    /** They make the output equal to {@link #literal}. */
    ALIAS,

    /** They make {@link #literal}, which is of the output, the function that {@link #key} names. */
    GATE,

    /** Some value of the output satisfies them all, but it may be either. */
    PARTIAL,

    /** They may restrict the other variables. */
    CONSTRAINT
  }

  private final Clauses clauses = new Clauses();
  private final int[] inputs = new int[MOST_INPUTS];
  private final IntList key = new IntList();
  private int output;
  private int literal;

  /** 0 while there is no run. */
  int output() {
    return output;
  }

  void start(int variable) {
    output = variable;
    clauses.clear();
  }

  boolean hasRoomFor(int length) {
    return clauses.literalCount() + length <= MOST_LITERALS;
  }

  /** They are rewritten, so another variable may have become the highest. */
  Clauses clauses() {
    return clauses;
  }

  int literal() {
    return literal;
  }

  /** Equal for equal functions of the same inputs. */
  IntList key() {
    return key;
  }

  static int lengthOfKey(int first) {
    int count = first >>> Character.SIZE;
    return count > FEW_INPUTS && count <= MOST_INPUTS ? count + 3 : count + 1;
  }

  /** Of the key that starts there. */
  static int highestInput(int[] key, int from) {
    return Math.abs(key[from + (key[from] >>> Character.SIZE)]);
  }

  Kind classify() {
    int[] literals = clauses.array();
    int[] bounds = clauses.bounds();
    int positives = 0;
    for (int clause = 1; clause <= clauses.size(); clause++) {
      int last = literals[bounds[clause] - 1];
      if (Math.abs(last) != output) {
        return Kind.CONSTRAINT;
      }
      positives += ~last >>> 31;
    }
    boolean isOneSided = positives == 0 || positives == clauses.size();
    if (isOneSided && clauses.shortest() == 1) {
      literal = positives == 0 ? -output : output;
      return Kind.CONSTANT;
    }
    int count = listInputs();
    if (count <= MOST_INPUTS) {
      return byTruthTable(count);
    }
    if (isOneSided) {
      return Kind.PARTIAL;
    }
    literal = positives == 1 ? output : -output;
    return Math.min(positives, clauses.size() - positives) == 1 && isAnd()
        ? Kind.GATE
        : Kind.CONSTRAINT;
  }

  /** Lists them in ascending order, and counts them up to one too many. */
  private int listInputs() {
    int[] literals = clauses.array();
    int count = 0;
    for (int i = 0, end = clauses.literalCount(); i < end; i++) {
      int variable = Math.abs(literals[i]);
      int place = 0;
      while (place < count && inputs[place] < variable) {
        place++;
      }
      if (variable != output && (place == count || inputs[place] != variable)) {
        if (count == MOST_INPUTS) {
          return count + 1;
        }
        for (int at = count++; at > place; at--) {
          inputs[at] = inputs[at - 1];
        }
        inputs[place] = variable;
      }
    }
    return count;
  }

  private Kind byTruthTable(int count) {
    int[] literals = clauses.array();
    long forcedTrue = 0;
    long forcedFalse = 0;
    long falsified = -1;
    for (int i = 0, end = clauses.literalCount(), input = 0; i < end; i++) {
      int variable = Math.abs(literals[i]);
      long sign = literals[i] >> 31;
      if (variable == output) {
        forcedTrue |= falsified & ~sign;
        forcedFalse |= falsified & sign;
        falsified = -1;
        input = 0;
      } else {
        while (inputs[input] != variable) {
          input++;
        }
        falsified &= ~COLUMNS[input] ^ sign;
      }
    }
    if (forcedTrue != ~forcedFalse) {
      return (forcedTrue & forcedFalse) == 0 ? Kind.PARTIAL : Kind.CONSTRAINT;
    }
    // A function and its negation share the table that is false where all inputs are.
    return (forcedTrue & 1) == 0
        ? describe(forcedTrue, 1, count)
        : describe(forcedFalse, -1, count);
  }

  private Kind describe(long table, int sign, int count) {
    if (table == 0) {
      literal = -sign * output;
      return Kind.CONSTANT;
    }
    for (int input = 0; input < count; input++) {
      if (table == COLUMNS[input]) {
        literal = sign * inputs[input];
        return Kind.ALIAS;
      }
    }
    literal = sign * output;
    key.clear();
    key.add(count << Character.SIZE | (char) table);
    key.addFew(inputs, 0, count);
    if (count > FEW_INPUTS) {
      key.add((int) table);
      key.add((int) (table >>> Integer.SIZE));
    }
    return Kind.GATE;
  }

  /** Whether the one clause with the literal has the negation of all that the others imply. */
  private boolean isAnd() {
    int[] literals = clauses.array();
    int closing = 0;
    key.clear();
    key.add(0);
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (literals[clauses.end(clause) - 1] == literal) {
        closing = clause;
      } else if (clauses.length(clause) == 2) {
        key.add(literals[clauses.start(clause)]);
      } else {
        return false;
      }
    }
    if (NormalForm.normalise(key.array(), 1, key.size()) != clauses.length(closing)) {
      return false;
    }
    key.truncate(clauses.length(closing));
    key.set(0, (key.size() - 1) << Character.SIZE);
    for (int i = 1; i < key.size(); i++) {
      if (key.get(i) != -literals[clauses.start(closing) + i - 1]) {
        return false;
      }
    }
    return true;
  }
}
