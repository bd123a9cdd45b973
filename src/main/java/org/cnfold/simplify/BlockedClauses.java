package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.base.Marks;
import org.cnfold.mine.WorkBudget;

/**
 * Blocked clause elimination (Järvisalo, Biere and Heule, 2010): drops a clause if all its
 * resolvents on one of its literals are tautologies.
 *
 * <p>A model that breaks the clause is mended by flipping that literal, and no other. So the models
 * on the kept variables stay, if the literal is not kept. The formula gains models, so this must
 * not run while their number is kept.
 */
final class BlockedClauses {
  /** A literal whose negation is in more clauses hardly ever blocks. */
  private static final int MOST_PARTNERS = 256;

  private static final int LONGEST = 256;

  private final LiveChunk chunk;
  private final Arena arena;
  private final Cleanup cleanup;
  private final Touched waiting;
  private final Marks negations = new Marks();
  private final IntList clauses = new IntList();

  BlockedClauses(LiveChunk chunk, Cleanup cleanup) {
    this.chunk = chunk;
    this.cleanup = cleanup;
    arena = chunk.arena();
    waiting = new Touched(chunk.variables());
  }

  void sweep(WorkBudget.Share work) {
    waiting.addAll();
    while (waiting.size() > 0 && work.remains()) {
      int positive = 2 * waiting.take();
      for (int sign = 0; sign < 2 && !chunk.isFrozen(positive); sign++) {
        if (arena.count(positive ^ sign ^ 1) <= MOST_PARTNERS) {
          dropBlockedBy(positive ^ sign, work);
        }
      }
    }
    cleanup.after(Technique.BLOCKING);
  }

  private void dropBlockedBy(int literal, WorkBudget.Share work) {
    arena.copyOccurrences(literal, clauses);
    for (int i = 0; i < clauses.size(); i++) {
      int clause = clauses.get(i);
      if (arena.size(clause) <= LONGEST && isBlocked(clause, literal, work)) {
        chunk.journal().witness(literal, arena.cells(), clause, arena.end(clause));
        for (int at = clause; at < arena.end(clause); at++) {
          waiting.add(arena.cells()[at] >> 1);
        }
        chunk.remove(clause);
      }
    }
  }

  private boolean isBlocked(int clause, int literal, WorkBudget.Share work) {
    int[] cells = arena.cells();
    negations.reset(2 * chunk.variables());
    for (int at = clause; at < arena.end(clause); at++) {
      if (cells[at] != literal) {
        negations.add(cells[at] ^ 1);
      }
    }
    ListPool lists = arena.occurrencesOf(literal ^ 1);
    for (int i = lists.start(literal ^ 1); i < lists.end(literal ^ 1); i++) {
      int partner = lists.values()[i];
      int at = partner;
      int end = arena.end(partner);
      while (at < end && !negations.contains(cells[at])) {
        at++;
      }
      work.spend(1 + (at - partner) / 4);
      if (at == end) {
        return false;
      }
    }
    return true;
  }
}
