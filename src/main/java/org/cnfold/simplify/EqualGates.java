package org.cnfold.simplify;

import java.util.Arrays;
import java.util.List;
import org.cnfold.base.Hashing;
import org.cnfold.base.IntList;
import org.cnfold.base.Marks;
import org.cnfold.cnf.Clauses;
import org.cnfold.mine.WorkBudget;

/**
 * Merges gates that compute one function of the same inputs, which may make the gates above them
 * equal too. This is the congruence closure of Biere, Fazekas, Fleury and Froleyks (2024), on the
 * clauses as they stand.
 */
final class EqualGates {
  /**
   * A variable with more clauses waits until no other is left, so that many merges share a visit.
   */
  private static final int MOST_TO_REVISIT = 256;

  private final LiveChunk chunk;
  private final Substitution substitution;
  private final Cleanup cleanup;
  private final GateFinder gates;
  private final GateFinder earlier;
  private final Marks falsified = new Marks();
  private final Touched waiting;

  /** Pairs of a gate's hash and its variable plus one. The gate may have changed since. */
  private final int[] table;

  private int entries;

  EqualGates(LiveChunk chunk, Substitution substitution, Cleanup cleanup, WorkBudget work) {
    this.chunk = chunk;
    this.substitution = substitution;
    this.cleanup = cleanup;
    gates = new GateFinder(chunk, work);
    earlier = new GateFinder(chunk, work);

    waiting = new Touched(chunk.variables());
    table = new int[2 * (4 * chunk.variables() + 64)];
  }

  void mergeAll() {
    Touched touched = chunk.gainedClauses();
    while (touched.size() > 0 && cleanup.mayGoOn()) {
      visitAll(touched);
      // With no twin left to hide, strengthening can only bring out more gates.
      if (waiting.size() == 0) {
        cleanup.after(Technique.GATES);
      }
      while (waiting.size() > 0) {
        touched.add(waiting.take());
      }
    }
  }

  private void visitAll(Touched touched) {
    for (int firstVisits = touched.size(); touched.size() > 0 && cleanup.mayGoOn(); firstVisits--) {
      int variable = touched.take();
      int clauses = chunk.arena().countBoth(2 * variable);
      if (firstVisits <= 0 && clauses > MOST_TO_REVISIT) {
        waiting.add(variable);
      } else if (clauses >= 3 && mergeAt(variable)) {
        cleanup.afterMerge(Technique.GATES);
      }
    }
  }

  private boolean mergeAt(int variable) {
    for (boolean found = gates.first(variable); found; found = gates.next()) {
      if (findEarlier(gates.gate()) && merge(gates.gate(), earlier.gate())) {
        return true;
      }
    }
    return false;
  }

  /** Moves to an equal gate of another variable, or else enters this one. */
  private boolean findEarlier(FoundGate gate) {
    int hash = gate.hash();
    int own = (gate.output() >> 1) + 1;
    if (entries > table.length / 8 * 3) {
      Arrays.fill(table, 0);
      entries = 0;
    }
    int slot = 2 * Hashing.below(hash, table.length / 2);
    while (table[slot + 1] != 0 && table[slot] != hash) {
      slot = slot + 2 < table.length ? slot + 2 : 0;
    }
    int other = table[slot + 1];
    if (other != 0 && other != own && stillStands(other - 1, gate)) {
      return true;
    }
    entries += other == 0 ? 1 : 0;
    table[slot] = hash;
    table[slot + 1] = own;
    return false;
  }

  private boolean stillStands(int variable, FoundGate gate) {
    boolean found = earlier.first(variable);
    while (found && !earlier.gate().computesAs(gate)) {
      found = earlier.next();
    }
    return found;
  }

  private boolean merge(FoundGate one, FoundGate other) {
    FoundGate gone = substitution.givesWay(one.output(), other.output()) ? one : other;
    FoundGate kept = gone == one ? other : one;
    if (!substitution.canReplace(gone.output())) {
      return false;
    }
    if (chunk.journal().proves()) {
      proveEqual(gone, kept);
    }
    // They would become copies of the other gate's.
    for (int i = 0; i < gone.clauses().size(); i++) {
      chunk.remove(gone.clauses().get(i));
    }
    substitution.replace(gone.output(), kept.output());
    chunk.gainedClauses().add(kept.output() >> 1);
    return true;
  }

  private void proveEqual(FoundGate one, FoundGate other) {
    Arena arena = chunk.arena();
    Clauses premises = new Clauses();
    for (IntList clauses : List.of(one.clauses(), other.clauses())) {
      for (int i = 0; i < clauses.size(); i++) {
        premises.accept(arena.cells(), clauses.get(i), arena.end(clauses.get(i)));
      }
    }
    new GateProof(premises, chunk.variables(), falsified, chunk.journal())
        .equate(one.output(), other.output());
  }
}
