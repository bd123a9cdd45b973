package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/**
 * Drops the binary clauses that propagation with the others implies. It is vivification, but tries
 * all those of a literal in one propagation: they are muted, and then let in one by one.
 *
 * <p>The formula keeps exactly its models, so this is sound for every purpose.
 */
final class TransitiveReduction {
  private final WatchedChunk watched;
  private final LiveChunk chunk;
  private final Propagator propagator;
  private final Cleanup cleanup;

  TransitiveReduction(WatchedChunk watched, Cleanup cleanup) {
    this.watched = watched;
    this.cleanup = cleanup;
    chunk = watched.chunk();
    propagator = watched.propagator();
  }

  void sweep(WorkBudget.Share work) {
    watched.load();
    ListPool binaries = binariesByLiteral();
    IntList clauses = new IntList();
    for (int literal = 0;
        literal < 2 * chunk.variables() && work.remains() && !chunk.isRefuted();
        literal++) {
      clauses.clear();
      clauses.addAll(binaries.values(), binaries.start(literal), binaries.end(literal));
      // Of two clauses, either may imply the other, so they are let in in both orders.
      for (int turn = 0; turn < Math.min(2, clauses.size()) && propagator.isOpen(literal); turn++) {
        reduce(literal, clauses);
      }
    }
    cleanup.afterSearch(Technique.VIVIFICATION);
  }

  private ListPool binariesByLiteral() {
    int[] counts = new int[2 * chunk.variables()];
    for (int literal = 0; literal < counts.length; literal++) {
      counts[literal] = chunk.arena().count(literal);
    }
    ListPool lists = new ListPool(counts);
    for (int clause = propagator.first(); clause != 0; clause = propagator.next(clause)) {
      if (propagator.size(clause) == 2) {
        lists.add(propagator.cells()[clause], clause);
        lists.add(propagator.cells()[clause + 1], clause);
      }
    }
    return lists;
  }

  /** Leaves the clauses in the opposite order. */
  private void reduce(int literal, IntList clauses) {
    for (int i = 0; i < clauses.size(); i++) {
      propagator.mute(clauses.get(i), true);
    }
    propagator.decide(literal ^ 1);
    int conflict = propagator.propagate();
    for (int i = 0; i < clauses.size(); i++) {
      int clause = clauses.get(i);
      propagator.mute(clause, false);
      if (conflict == 0 && !propagator.isRemoved(clause)) {
        conflict = letIn(clause, literal);
      }
    }
    if (conflict != 0) {
      watched.analysis().toFirstUip(conflict);
      watched.learn(0);
    }
    propagator.backtrack(0);
    clauses.reverse();
  }

  private int letIn(int clause, int literal) {
    int other = propagator.cells()[clause] ^ propagator.cells()[clause + 1] ^ literal;
    if (propagator.holds(other)) {
      watched.remove(clause);
      return 0;
    }
    int conflict = propagator.imply(other, clause);
    return conflict != 0 ? conflict : propagator.propagate();
  }
}
