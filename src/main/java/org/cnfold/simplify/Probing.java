package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.Marks;
import org.cnfold.mine.WorkBudget;

/**
 * Failed-literal probing: assumes each value of a variable in turn (Le Berre, 2001). A conflict
 * gives a unit. So does a literal that both values imply, and one that follows the variable is
 * equivalent to it.
 *
 * <p>All of these follow from the clauses, so they are sound for every purpose.
 */
final class Probing {
  private final WatchedChunk watched;
  private final LiveChunk chunk;
  private final Propagator propagator;
  private final Substitution substitution;
  private final Cleanup cleanup;
  private final boolean mergesPay;
  private final Marks impliedByTrue = new Marks();
  private final Marks merged = new Marks();

  /** What the negative literal implies, of the variables to which both give a value. */
  private final IntList shared = new IntList();

  /** Pairs of equivalent literals, whose binary clauses the proof has. The first is to go. */
  private final IntList pairs = new IntList();

  /** A sweep that runs out of work leaves the next one the variables that it did not reach. */
  private int next;

  Probing(WatchedChunk watched, Substitution substitution, Cleanup cleanup, CountRule count) {
    this.watched = watched;
    this.substitution = substitution;
    this.cleanup = cleanup;
    chunk = watched.chunk();
    propagator = watched.propagator();
    mergesPay = count.worthOfVariable() > 0;
  }

  void sweep(WorkBudget.Share work) {
    watched.load();
    merged.reset(chunk.variables());
    for (int left = chunk.variables(); left > 0 && work.remains() && !chunk.isRefuted(); left--) {
      if (propagator.isOpen(2 * next) && chunk.arena().countBoth(2 * next) > 0) {
        probe(2 * next);
      }
      next = (next + 1) % chunk.variables();
    }
    cleanup.propagateAfter(Technique.PROBING);
    for (int i = 0; i < pairs.size(); i += 2) {
      merge(pairs.get(i), pairs.get(i + 1));
    }
    pairs.clear();
    cleanup.after(Technique.PROBING);
  }

  private void probe(int positive) {
    IntList trail = propagator.trail();
    int first = trail.size() + 1;
    if (fails(positive)) {
      return;
    }
    impliedByTrue.reset(2 * chunk.variables());
    for (int i = first; i < trail.size(); i++) {
      impliedByTrue.add(trail.get(i));
    }
    propagator.backtrack(0);
    if (fails(positive ^ 1)) {
      return;
    }
    shared.clear();
    for (int i = first; i < trail.size(); i++) {
      int literal = trail.get(i);
      if (impliedByTrue.contains(literal)
          || (impliedByTrue.contains(literal ^ 1) && canMerge(literal, positive))) {
        shared.add(literal);
        proveImplied(literal);
      }
    }
    propagator.backtrack(0);
    if (!shared.isEmpty()) {
      lift(positive);
    }
  }

  /** If it does not, the literal stays assumed. */
  private boolean fails(int literal) {
    propagator.decide(literal);
    int conflict = propagator.propagate();
    if (conflict != 0) {
      watched.analysis().toFirstUip(conflict);
      watched.learn(0);
    }
    return conflict != 0;
  }

  /** Two variables that must both stay would only gain clauses. */
  private boolean canMerge(int literal, int probed) {
    return mergesPay
        && !merged.contains(literal >> 1)
        && !merged.contains(probed >> 1)
        && !(chunk.isFrozen(literal) && chunk.isFrozen(probed));
  }

  /** Gives the proof the clause by which the decision implies that literal. */
  private void proveImplied(int literal) {
    if (chunk.journal().proves()) {
      watched.analysis().toDecisions(propagator.reasonOf(literal), literal);
      watched.analysis().hint(chunk.journal());
      chunk.journal().add(propagator.decision(1) ^ 1, literal);
    }
  }

  private void lift(int positive) {
    Journal journal = chunk.journal();
    propagator.decide(positive);
    propagator.propagate();
    for (int i = 0; i < shared.size(); i++) {
      proveImplied(impliedByTrue.contains(shared.get(i)) ? shared.get(i) : shared.get(i) ^ 1);
    }
    propagator.backtrack(0);
    for (int i = 0; i < shared.size(); i++) {
      int literal = shared.get(i);
      if (!impliedByTrue.contains(literal)) {
        merged.add(literal >> 1);
        pairs.add(literal);
        pairs.add(positive ^ 1);
        continue;
      }
      if (!propagator.holds(literal) && !chunk.isRefuted()) {
        journal.hint(positive, literal);
        journal.hint(positive ^ 1, literal);
        chunk.derive(shared.array(), i, i + 1, 0);
        watched.settle(literal);
      }
      journal.delete(positive, literal);
      journal.delete(positive ^ 1, literal);
    }
  }

  private void merge(int one, int other) {
    int gone = substitution.givesWay(one, other) ? one : other;
    int kept = gone == one ? other : one;
    // An earlier merge or a unit may have taken either.
    boolean bothOccur = chunk.arena().countBoth(one) > 0 && chunk.arena().countBoth(other) > 0;
    if (bothOccur && !chunk.isRefuted() && substitution.canReplace(gone)) {
      substitution.replace(gone, kept);
      cleanup.afterMerge(Technique.PROBING);
    } else {
      substitution.forget(gone, kept);
    }
  }
}
