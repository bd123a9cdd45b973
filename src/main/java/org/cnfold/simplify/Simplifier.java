package org.cnfold.simplify;

import org.cnfold.engine.Removed;
import org.cnfold.mine.WorkBudget;
import org.jspecify.annotations.Nullable;

/** Runs the techniques on one chunk in rounds, until they find no more or the work is used up. */
final class Simplifier {
  private static final int MOST_ROUNDS = 12;

  /** Another round follows one that removed more than one in this many of the weight. */
  private static final int LEAST_SHARE = 500;

  private final LiveChunk chunk;
  private final Subsumption subsumption;
  private final Cleanup cleanup;
  private final Equivalences equivalences;
  private final EqualGates equalGates;
  private final VariableElimination elimination;

  /** Null if there is no work for them, which spares their tables. */
  private final @Nullable Searches searches;

  /** The chunk came with that many variables of its own, and that weight. */
  Simplifier(
      LiveChunk chunk,
      CountRule count,
      WorkBudget work,
      WorkBudget search,
      long variables,
      long weight) {
    this.chunk = chunk;
    subsumption = new Subsumption(chunk, work);
    cleanup = new Cleanup(chunk, subsumption, work, variables, weight);
    Substitution substitution = new Substitution(chunk, work);
    equivalences = new Equivalences(chunk, substitution, cleanup, work);
    equalGates = new EqualGates(chunk, substitution, cleanup, work);
    elimination = new VariableElimination(chunk, subsumption, cleanup, count, work);
    searches = search.remains() ? new Searches(chunk, cleanup, count, search) : null;
  }

  Removed run() {
    cleanup.propagateAfter(Technique.UNITS);
    // Strengthening can take a gate apart, and so hide its twin.
    boolean mergesPay = mergeEquals();
    subsumeAll();
    if (searches == null) {
      eliminate(mergesPay);
    } else {
      search(searches);
    }
    return cleanup.removed();
  }

  private void eliminate(boolean merges) {
    boolean mergesPay = merges;
    boolean cascades = false;
    for (int round = 0; round < MOST_ROUNDS && cleanup.mayGoOn(); round++) {
      long before = chunk.weight();
      cascades = elimination.sweep(searches == null);
      if (!paidSince(before)) {
        break;
      }
      mergesPay = mergesPay && mergeEquals();
    }
    // A chain of eliminations may take a sweep for each link, but those are short.
    while (cascades) {
      cascades = elimination.sweep(searches == null);
    }
  }

  /**
   * Units come first, while the clauses are short. The other searches get what elimination leaves.
   */
  private void search(Searches searches) {
    searches.probe();
    searches.findBackbones();
    eliminate(mergeEquals());
    elimination.searchWith(searches.definability());
    for (int round = 0; round < MOST_ROUNDS && searches.mayGoOn(); round++) {
      long before = chunk.weight();
      searches.probe();
      boolean mergesPay = mergeEquals();
      searches.dropImplied();
      eliminate(mergesPay);
      searches.dropBlocked();
      if (!paidSince(before)) {
        break;
      }
    }
  }

  private boolean paidSince(long weight) {
    return weight - chunk.weight() > weight / LEAST_SHARE;
  }

  /** Each kind of merge can lead to the other. Returns whether they were worth their search. */
  private boolean mergeEquals() {
    long atStart = chunk.weight();
    long before;
    do {
      before = chunk.weight();
      equivalences.mergeAll();
      equalGates.mergeAll();
      cleanup.after(Technique.SUBSUMPTION);
    } while (paidSince(before) && cleanup.mayGoOn());
    return paidSince(atStart);
  }

  private void subsumeAll() {
    for (int literal = 0; literal < 2 * chunk.variables() && cleanup.mayGoOn(); literal++) {
      if (chunk.isUnfinished(literal) && chunk.arena().binaries(literal) > 0) {
        subsumption.subsumeWithBinariesOf(literal);
        cleanup.after(Technique.SUBSUMPTION);
      }
    }
    Arena arena = chunk.arena();
    for (int clause = arena.first(); clause != 0; clause = arena.next(clause)) {
      if (arena.size(clause) > 2 && isUnfinished(clause)) {
        chunk.changed().add(clause);
      }
    }
    cleanup.after(Technique.SUBSUMPTION);
  }

  /** A clause can subsume one from another chunk only if the two shared all its variables. */
  private boolean isUnfinished(int clause) {
    Arena arena = chunk.arena();
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      if (!chunk.isUnfinished(arena.cells()[at])) {
        return false;
      }
    }
    return true;
  }
}
