package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.Marks;
import org.cnfold.mine.WorkBudget;

/**
 * Failed-literal probing (Freeman, 1995): a literal whose propagation ends in a conflict gives a
 * unit. It needs no model, so it serves where {@link Backbones} finds none.
 *
 * <p>The units follow from the clauses, so this is sound for every purpose.
 */
final class Probing {
  private final WatchedChunk watched;
  private final LiveChunk chunk;
  private final Propagator propagator;
  private final Cleanup cleanup;

  /**
   * By literal: whether a probe that did not fail has implied it, so that it cannot fail either.
   */
  private final Marks implied = new Marks();

  /** A sweep that runs out of work leaves the next one the literals that it did not reach. */
  private int next;

  Probing(WatchedChunk watched, Cleanup cleanup) {
    this.watched = watched;
    this.cleanup = cleanup;
    chunk = watched.chunk();
    propagator = watched.propagator();
  }

  void sweep(WorkBudget.Share work) {
    watched.load();
    int literals = 2 * chunk.variables();
    implied.reset(literals);
    for (int left = literals; left > 0 && work.remains() && !chunk.isRefuted(); left--) {
      if (propagator.isOpen(next) && chunk.arena().count(next ^ 1) > 0 && !implied.contains(next)) {
        probe(next);
      }
      next = (next + 1) % literals;
    }
    cleanup.afterSearch(Technique.PROBING);
  }

  private void probe(int literal) {
    IntList trail = propagator.trail();
    int first = trail.size();
    propagator.decide(literal);
    int conflict = propagator.propagate();
    if (conflict != 0) {
      watched.analysis().toFirstUip(conflict);
      watched.learn(0);
      implied.reset(2 * chunk.variables());
      return;
    }
    for (int i = first; i < trail.size(); i++) {
      if (!implied.contains(trail.get(i))) {
        implied.add(trail.get(i));
      }
    }
    propagator.backtrack(0);
  }
}
