package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.mine.WorkBudget;

/**
 * A chunk together with a copy in a {@link Propagator}, for the techniques that try assumptions.
 * What it learns goes to both. The chunk must not be cleaned up while the copy is in use.
 */
final class WatchedChunk {
  private final LiveChunk chunk;
  private final Propagator propagator;
  private final ConflictAnalysis analysis;

  /** The literals of the trail before this place are unit clauses of the chunk. */
  private int settled;

  WatchedChunk(LiveChunk chunk, WorkBudget work) {
    this.chunk = chunk;
    propagator = new Propagator(chunk.variables(), work);
    analysis = new ConflictAnalysis(propagator, chunk.variables(), work);
  }

  LiveChunk chunk() {
    return chunk;
  }

  Propagator propagator() {
    return propagator;
  }

  ConflictAnalysis analysis() {
    return analysis;
  }

  /** Copies the clauses as they are now, each with its place in the arena as its origin. */
  void load() {
    propagator.clear();
    settled = 0;
    Arena arena = chunk.arena();
    for (int clause = arena.first(); clause != 0; clause = arena.next(clause)) {
      propagator.add(arena.cells(), clause, arena.end(clause), LiveChunk.NONE, clause);
    }
  }

  /** Takes a clause out of both. */
  void remove(int copy) {
    propagator.remove(copy);
    chunk.remove(propagator.origin(copy));
  }

  /**
   * Adds the latest lemma to both, and undoes every decision.
   *
   * @param place where a lemma of several literals will stand in the output
   */
  void learn(int place) {
    IntList lemma = analysis.lemma();
    analysis.hint(chunk.journal());
    propagator.backtrack(0);
    Arrays.sort(lemma.array(), 0, lemma.size());
    chunk.derive(lemma.array(), 0, lemma.size(), place);
    if (lemma.size() == 1) {
      settle(lemma.get(0));
    } else {
      propagator.add(lemma.array(), 0, lemma.size(), LiveChunk.NONE, 0);
    }
  }

  /** Takes an open literal that the chunk has as a unit, and derives all that it implies. */
  private void settle(int unit) {
    propagator.assign(unit, 0);
    int conflict = propagator.propagate();
    for (IntList trail = propagator.trail(); settled < trail.size(); settled++) {
      int literal = trail.get(settled);
      if (propagator.reasonOf(literal) != 0) {
        derive(propagator.reasonOf(literal), literal);
        propagator.dropReason(literal);
      }
    }
    if (conflict != 0) {
      derive(conflict, LiveChunk.NONE);
    }
  }

  private void derive(int clause, int literal) {
    analysis.toDecisions(clause, literal);
    analysis.hint(chunk.journal());
    chunk.derive(analysis.lemma().array(), 0, analysis.lemma().size(), 0);
  }
}
