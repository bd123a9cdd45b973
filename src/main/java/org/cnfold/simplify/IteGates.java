package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/**
 * o = c ? t : e. It is two halves with opposite conditions, where a half is the clauses (¬c ∨ ¬t ∨
 * o) and (¬c ∨ t ∨ ¬o).
 */
final class IteGates implements GateKind {
  /** The search compares pairs of ternary clauses. */
  private static final int MOST_CLAUSES = 64;

  // A ternary is its two other literals and its clause. A half is c, t and its two clauses.
  private static final int TERNARY = 3;
  private static final int HALF = 4;

  private final Arena arena;
  private final WorkBudget work;
  private final IntList positives = new IntList();
  private final IntList negatives = new IntList();
  private final IntList halves = new IntList();
  private int positive;
  private int then;

  IteGates(Arena arena, WorkBudget work) {
    this.arena = arena;
    this.work = work;
  }

  @Override
  public void start(int variable) {
    positive = 2 * variable;
    halves.clear();
    then = 0;
    if (arena.fewestLong(positive) < 2
        || !listTernaries(positive, positives)
        || !listTernaries(positive ^ 1, negatives)) {
      return;
    }
    work.spend(positives.size() * negatives.size() / TERNARY / TERNARY);
    int[] ups = positives.array();
    int[] downs = negatives.array();
    for (int up = 0, end = negatives.size(); up < positives.size(); up += TERNARY) {
      for (int down = 0; down < end; down += TERNARY) {
        int first = ups[up] ^ downs[down];
        int second = ups[up + 1] ^ downs[down + 1];
        // One literal is the same in both, and the other is negated.
        if (first + second == 1) {
          halves.add(ups[up + first] ^ 1);
          halves.add(downs[down + second]);
          halves.add(ups[up + 2]);
          halves.add(downs[down + 2]);
        }
      }
    }
  }

  /** False if there are too few for a gate. */
  private boolean listTernaries(int literal, IntList ternaries) {
    ternaries.clear();
    int[] cells = arena.cells();
    ListPool lists = arena.occurrencesOf(literal);
    for (int at = lists.start(literal), end = lists.end(literal);
        at < end && ternaries.size() < TERNARY * MOST_CLAUSES;
        at++) {
      int clause = lists.values()[at];
      if (arena.size(clause) == 3) {
        ternaries.add(cells[cells[clause] == literal ? clause + 1 : clause]);
        ternaries.add(cells[cells[clause + 2] == literal ? clause + 1 : clause + 2]);
        ternaries.add(clause);
      }
    }
    return ternaries.size() >= 2 * TERNARY;
  }

  @Override
  public boolean next(FoundGate gate) {
    while (then < halves.size()) {
      int own = then;
      then += HALF;
      for (int other = 0; (halves.get(own) & 1) == 0 && other < halves.size(); other += HALF) {
        // With one variable in both branches, it is an XOR or an equivalence.
        if (halves.get(other) == halves.get(own) + 1
            && (halves.get(other + 1) ^ halves.get(own + 1)) > 1) {
          describe(own, other, gate);
          return true;
        }
      }
    }
    return false;
  }

  /** The condition and its branch are positive. */
  private void describe(int ifTrue, int ifFalse, FoundGate gate) {
    int sign = halves.get(ifTrue + 1) & 1;
    gate.start(FoundGate.Kind.IF_THEN_ELSE, positive ^ sign);
    gate.inputs().add(halves.get(ifTrue));
    gate.inputs().add(halves.get(ifTrue + 1) ^ sign);
    gate.inputs().add(halves.get(ifFalse + 1) ^ sign);
    gate.clauses().addFew(halves.array(), ifTrue + 2, ifTrue + HALF);
    gate.clauses().addFew(halves.array(), ifFalse + 2, ifFalse + HALF);
  }
}
