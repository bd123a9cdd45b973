package org.cnfold.simplify;

import org.cnfold.Answer;
import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/**
 * Finds the literals that hold in every model of the chunk, as a feature model's core and dead
 * features do (Janota, Lynce and Marques-Silva, 2015). Each literal of a first model is a
 * candidate, until a model goes against it or a search proves it.
 *
 * <p>They follow from the clauses, so they are sound for every purpose.
 */
final class Backbones implements Search.Learner {
  private static final int MOST_CONFLICTS = 2000;

  /** Small chunks get this much room for lemmas, whatever their size. */
  private static final int LEAST_ROOM = 1 << 18;

  private final WatchedChunk watched;
  private final LiveChunk chunk;
  private final Propagator propagator;
  private final Search search;
  private final Cleanup cleanup;
  private final IntList candidates = new IntList();
  private int mostInts;

  Backbones(WatchedChunk watched, Search search, Cleanup cleanup) {
    this.watched = watched;
    this.search = search;
    this.cleanup = cleanup;
    chunk = watched.chunk();
    propagator = watched.propagator();
  }

  void find(WorkBudget.Share work) {
    watched.load();
    mostInts = propagator.ints() + Math.max(propagator.ints() / 4, LEAST_ROOM);
    candidates.clear();
    for (int variable = chunk.variables() - 1; variable >= 0; variable--) {
      if (chunk.arena().countBoth(2 * variable) > 0) {
        candidates.add(variable);
      }
    }
    search.start(candidates);
    candidates.clear();
    if (search.solve(LiveChunk.NONE, Integer.MAX_VALUE, work, this) == Answer.SATISFIABLE) {
      candidates.addAll(propagator.trail().array(), 0, propagator.trail().size());
      narrow(work);
    }
    while (!candidates.isEmpty() && work.remains() && !chunk.isRefuted()) {
      int literal = candidates.removeLast();
      if (search.solve(literal ^ 1, MOST_CONFLICTS, work, this) == Answer.SATISFIABLE) {
        narrow(work);
      }
    }
    forgetLemmas();
    cleanup.afterSearch(Technique.BACKBONES);
  }

  /** Keeps the candidates that the model needs, and steers the next one against them. */
  private void narrow(WorkBudget.Share work) {
    int kept = 0;
    work.spend(candidates.size());
    for (int i = 0; i < candidates.size(); i++) {
      int literal = candidates.get(i);
      if (propagator.holds(literal)
          && propagator.levelOf(literal) > 0
          && (propagator.reasonOf(literal) != 0 || isNeeded(literal, work))) {
        candidates.set(kept++, literal);
        search.prefer(literal ^ 1);
      }
    }

    candidates.truncate(kept);
  }

  /** False if the model stays one without that literal. */
  private boolean isNeeded(int literal, WorkBudget.Share work) {
    Arena arena = chunk.arena();
    ListPool lists = arena.occurrencesOf(literal);
    for (int i = lists.start(literal); i < lists.end(literal); i++) {
      int at = lists.values()[i];
      int end = arena.end(at);
      work.spend(1 + (end - at) / 16);
      while (at < end && (arena.cells()[at] == literal || !propagator.holds(arena.cells()[at]))) {
        at++;
      }
      if (at == end) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean learnUnit() {
    watched.learn(0);
    return !chunk.isRefuted();
  }

  @Override
  public boolean accepts(IntList lemma) {
    if (propagator.ints() > mostInts) {
      candidates.clear();
      return false;
    }
    watched.analysis().hint(chunk.journal());
    chunk.journal().add(lemma.array(), 0, lemma.size());
    return true;
  }

  private void forgetLemmas() {
    for (int clause = propagator.first(); clause != 0; clause = propagator.next(clause)) {
      if (propagator.origin(clause) == 0) {
        chunk.journal().delete(propagator.cells(), clause, propagator.end(clause));
      }
    }
  }
}
