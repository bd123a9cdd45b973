package org.cnfold.simplify;

import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/** o = a ⊕ b ⊕ …, from all the clauses on its variables whose negations have one parity. */
final class XorGates implements GateKind {
  /** Encoders split longer ones, since each input doubles the clauses. */
  private static final int LONGEST_CLAUSE = 5;

  /** The search compares pairs of clauses. */
  private static final int MOST_CLAUSES = 128;

  private final Arena arena;
  private final WorkBudget work;
  private int positive;
  private int at;
  private int end;

  XorGates(Arena arena, WorkBudget work) {
    this.arena = arena;
    this.work = work;
  }

  @Override
  public void start(int variable) {
    positive = 2 * variable;
    boolean possible = arena.fewestLong(positive) >= 2 && arena.countBoth(positive) <= MOST_CLAUSES;
    at = possible ? arena.occurrencesOf(positive).start(positive) : 0;
    end = possible ? at + arena.count(positive) : 0;
  }

  @Override
  public boolean next(FoundGate gate) {
    while (at < end) {
      int clause = arena.occurrencesOf(positive).values()[at++];
      int size = arena.size(clause);
      if (size >= 3 && size <= LONGEST_CLAUSE && gather(clause, gate)) {
        return true;
      }
    }
    return false;
  }

  /** Only a gate's first clause finds it, as the search goes on from there. */
  private boolean gather(int clause, FoundGate gate) {
    int half = 1 << (arena.size(clause) - 2);
    int signs = signsOf(clause, clause);
    // A clause forbids the values whose parity is that of its negations.
    gate.start(FoundGate.Kind.XOR, positive ^ (~Integer.bitCount(signs) & 1));
    ListPool lists = arena.occurrencesOf(positive ^ 1);
    if (gather(clause, signs, lists.values(), at - 1, end, gate) < half
        || gather(
                clause,
                signs,
                lists.values(),
                lists.start(positive ^ 1),
                lists.end(positive ^ 1),
                gate)
            < half) {
      return false;
    }
    for (int i = clause; i < arena.end(clause); i++) {
      if (arena.cells()[i] != positive) {
        gate.inputs().add(arena.cells()[i] & ~1);
      }
    }
    return true;
  }

  /** Adds the distinct clauses of a list that belong with that one, and counts them. */
  private int gather(int clause, int ownSigns, int[] list, int from, int to, FoundGate gate) {
    int seen = 0;
    for (int i = from; i < to; i++) {
      int other = list[i];
      boolean alike =
          arena.signature(other) == arena.signature(clause)
              && arena.size(other) == arena.size(clause);
      int signs = alike ? signsOf(other, clause) : -1;
      if (signs >= 0 && Integer.bitCount(signs ^ ownSigns) % 2 == 0 && (seen >> signs & 1) == 0) {
        seen |= 1 << signs;
        gate.clauses().add(other);
      }
    }
    work.spend(to - from);
    return Integer.bitCount(seen);
  }

  /** A bit for each negation; -1 unless it has the variables of the model, which is as long. */
  private int signsOf(int clause, int model) {
    int[] cells = arena.cells();
    int signs = 0;
    for (int i = 0; i < arena.size(model); i++) {
      if ((cells[clause + i] ^ cells[model + i]) > 1) {
        return -1;
      }
      signs |= (cells[clause + i] & 1) << i;
    }
    return signs;
  }
}
