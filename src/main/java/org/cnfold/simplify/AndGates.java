package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/** o = a ∧ b ∧ …, from the clauses (¬o ∨ a), (¬o ∨ b), … and (o ∨ ¬a ∨ ¬b ∨ …). */
final class AndGates implements GateKind {
  private final Arena arena;
  private final WorkBudget work;

  /** By literal a: the clause (¬o ∨ a), or 0. */
  private final int[] binaries;

  private final IntList marked = new IntList();
  private int output;
  private int at;
  private int end;

  AndGates(Arena arena, int variables, WorkBudget work) {
    this.arena = arena;
    this.work = work;
    binaries = new int[2 * variables];
  }

  @Override
  public void start(int variable) {
    startOn(2 * variable);
  }

  private void startOn(int literal) {
    output = literal;
    while (!marked.isEmpty()) {
      binaries[marked.removeLast()] = 0;
    }
    if (arena.binaries(literal ^ 1) < 2 || arena.binaries(literal) == arena.count(literal)) {
      at = end;
      return;
    }
    ListPool lists = arena.occurrencesOf(literal ^ 1);
    int[] clauses = lists.values();
    for (int i = lists.start(literal ^ 1), stop = lists.end(literal ^ 1); i < stop; i++) {
      if (arena.size(clauses[i]) == 2) {
        int input = arena.other(clauses[i], literal ^ 1);
        binaries[input] = clauses[i];
        marked.add(input);
      }
    }
    at = arena.occurrencesOf(literal).start(literal);
    end = lists.end(literal);
    work.spend(arena.countBoth(literal));
  }

  @Override
  public boolean next(FoundGate gate) {
    while (at < end) {
      int clause = arena.occurrencesOf(output).values()[at++];
      if (closesGate(clause)) {
        describe(clause, gate);
        return true;
      }
    }
    if ((output & 1) != 0) {
      return false;
    }
    startOn(output ^ 1);
    return next(gate);
  }

  private boolean closesGate(int clause) {
    int[] cells = arena.cells();
    if (arena.size(clause) < 3 || arena.size(clause) > marked.size() + 1) {
      return false;
    }
    for (int i = clause, stop = arena.end(clause); i < stop; i++) {
      if (cells[i] != output && binaries[cells[i] ^ 1] == 0) {
        return false;
      }
    }
    return true;
  }

  private void describe(int clause, FoundGate gate) {
    int[] cells = arena.cells();
    gate.start(FoundGate.Kind.AND, output);
    gate.clauses().add(clause);
    for (int i = clause, stop = arena.end(clause); i < stop; i++) {
      if (cells[i] != output) {
        gate.inputs().add(cells[i] ^ 1);
        gate.clauses().add(binaries[cells[i] ^ 1]);
      }
    }
  }
}
