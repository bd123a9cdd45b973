package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.Answer;
import org.cnfold.base.IntList;
import org.cnfold.mine.WorkBudget;
import org.jspecify.annotations.Nullable;

/**
 * A small solver that learns from conflicts, on the clauses of a {@link Propagator}. It decides on
 * the variables of the latest conflicts first (Ryan, 2004), and gives each its latest value.
 */
final class Search {
  private static final int CONFLICTS_A_RESTART = 128;

  private final Propagator propagator;
  private final ConflictAnalysis analysis;

  // The variables are in a list, by the time of their latest conflict.
  private final int[] older;
  private final int[] newer;
  private final int[] times;
  private int newest;
  private int clock;

  /** No open variable is newer. */
  private int cursor;

  /** By variable: the literal to decide on. */
  private final int[] phases;

  /** Hears of each lemma before the search goes on. */
  interface Learner {
    /** Takes a lemma of one literal, and undoes every decision. False if that refutes. */
    boolean learnUnit();

    /** Notes a longer one. False if there is no room for it. */
    boolean accepts(IntList lemma);
  }

  Search(Propagator propagator, ConflictAnalysis analysis, int variables) {
    this.propagator = propagator;
    this.analysis = analysis;
    older = new int[variables];
    newer = new int[variables];
    times = new int[variables];
    phases = new int[variables];
  }

  /** Starts on new clauses, which have those variables. It decides on the last first. */
  void start(IntList variables) {
    newest = LiveChunk.NONE;
    clock = 0;
    for (int i = 0; i < variables.size(); i++) {
      append(variables.get(i));
      prefer(2 * variables.get(i) + 1);
    }
    cursor = newest;
  }

  private void append(int variable) {
    older[variable] = newest;
    newer[variable] = LiveChunk.NONE;
    if (newest != LiveChunk.NONE) {
      newer[newest] = variable;
    }
    newest = variable;
    times[variable] = ++clock;
  }

  /** Makes that the value of its variable's next decision. */
  void prefer(int literal) {
    phases[literal >> 1] = literal;
  }

  private void bump(int variable) {
    if (variable != newest) {
      older[newer[variable]] = older[variable];
      if (older[variable] != LiveChunk.NONE) {
        newer[older[variable]] = newer[variable];
      }
      append(variable);
    }
    cursor = newest;
  }

  /**
   * Looks for a model, which is then the propagator's trail.
   *
   * @param assumed a literal that must hold, or {@link LiveChunk#NONE}. If it cannot, its negation
   *     is learnt
   */
  Answer solve(int assumed, int mostConflicts, WorkBudget.Share work, Learner learner) {
    restart();
    for (int conflicts = 0; conflicts <= mostConflicts && work.remains(); ) {
      int conflict = propagator.propagate();
      if (conflict != 0) {
        Answer end = learnFrom(conflict, learner);
        if (end != null) {
          return end;
        }
        if (++conflicts % CONFLICTS_A_RESTART == 0) {
          restart();
        }
      } else if (assumed != LiveChunk.NONE && propagator.isFalse(assumed)) {
        return Answer.UNSATISFIABLE;
      } else if (!decide(assumed, work)) {
        return Answer.SATISFIABLE;
      }
    }
    return Answer.UNKNOWN;
  }

  /** False if no variable is open. */
  private boolean decide(int assumed, WorkBudget.Share work) {
    if (assumed != LiveChunk.NONE && propagator.isOpen(assumed)) {
      propagator.decide(assumed);
      return true;
    }
    int steps = 1;
    for (; cursor != LiveChunk.NONE && !propagator.isOpen(2 * cursor); steps++) {
      cursor = older[cursor];
    }
    work.spend(1 + steps / 4);
    if (cursor != LiveChunk.NONE) {
      propagator.decide(phases[cursor]);
    }
    return cursor != LiveChunk.NONE;
  }

  /** Null if the search can go on. */
  private @Nullable Answer learnFrom(int conflict, Learner learner) {
    if (propagator.level() == 0) {
      return Answer.UNSATISFIABLE;
    }
    analysis.toFirstUip(conflict);
    bumpAll(analysis.met());
    IntList lemma = analysis.lemma();
    if (lemma.size() == 1) {
      savePhases(0);
      return learner.learnUnit() ? null : Answer.UNSATISFIABLE;
    }
    if (!learner.accepts(lemma)) {
      return Answer.UNKNOWN;
    }
    int level = propagator.levelOf(lemma.get(1));
    savePhases(level);
    propagator.backtrack(level);
    propagator.assign(
        lemma.get(0), propagator.add(lemma.array(), 0, lemma.size(), LiveChunk.NONE, 0));
    return null;
  }

  /** They keep their order among themselves. */
  private void bumpAll(IntList literals) {
    long[] byTime = new long[literals.size()];
    Arrays.setAll(byTime, i -> (long) times[literals.get(i) >> 1] << 32 | literals.get(i) >> 1);
    Arrays.sort(byTime);
    for (long variable : byTime) {
      bump((int) variable);
    }
  }

  private void savePhases(int level) {
    IntList trail = propagator.trail();
    for (int i = trail.size() - 1; i >= 0 && propagator.levelOf(trail.get(i)) > level; i--) {
      prefer(trail.get(i));
    }
  }

  private void restart() {
    propagator.backtrack(0);
    cursor = newest;
  }
}
