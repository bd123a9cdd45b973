package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.base.Marks;
import org.cnfold.mine.WorkBudget;

/**
 * Resolves a false clause with the reasons of its literals. The result is a lemma: it follows by
 * unit propagation from those clauses.
 */
final class ConflictAnalysis {
  private final Propagator propagator;
  private final WorkBudget work;
  private final int variables;
  private final Marks seen = new Marks();
  private final IntList lemma = new IntList();

  /** The false literals that were met, each once. */
  private final IntList met = new IntList();

  /** The places on the trail of those that were resolved away. */
  private final IntList resolved = new IntList();

  private int conflict;

  ConflictAnalysis(Propagator propagator, int variables, WorkBudget work) {
    this.propagator = propagator;
    this.variables = variables;
    this.work = work;
  }

  IntList lemma() {
    return lemma;
  }

  IntList met() {
    return met;
  }

  /**
   * Resolves until only negated decisions are left.
   *
   * @param spared a literal of the clause that is true, and stays; or {@link LiveChunk#NONE}
   */
  void toDecisions(int clause, int spared) {
    start(clause);
    if (spared != LiveChunk.NONE) {
      seen.add(spared >> 1);
      lemma.add(spared);
    }
    meet(clause);
    for (int i = 0; i < met.size(); i++) {
      int literal = met.get(i);
      if (propagator.levelOf(literal) > 0 && propagator.reasonOf(literal) == 0) {
        lemma.add(literal);
      } else {
        resolve(literal);
      }
    }
  }

  /**
   * Resolves until one literal of the last level is left (Marques-Silva and Sakallah, 1999). That
   * comes first in the lemma, and one of the next highest level second.
   */
  void toFirstUip(int clause) {
    start(clause);
    int open = meet(clause);
    IntList trail = propagator.trail();
    for (int position = trail.size() - 1; open > 0; position--) {
      int literal = trail.get(position) ^ 1;
      if (seen.contains(literal >> 1)) {
        open--;
        if (open == 0) {
          lemma.add(literal);
        } else {
          open += resolve(literal);
        }
      }
    }
    for (int i = 0; i < met.size(); i++) {
      int level = propagator.levelOf(met.get(i));
      if (level == 0) {
        resolve(met.get(i));
      } else if (level < propagator.level()) {
        addBelowFirst(met.get(i));
      }
    }
  }

  private void addBelowFirst(int literal) {
    lemma.add(literal);
    if (propagator.levelOf(literal) > propagator.levelOf(lemma.get(1))) {
      lemma.set(lemma.size() - 1, lemma.get(1));
      lemma.set(1, literal);
    }
  }

  private void start(int clause) {
    conflict = clause;
    seen.reset(variables);
    lemma.clear();
    met.clear();
    resolved.clear();
  }

  private int resolve(int literal) {
    resolved.add(propagator.positionOf(literal));
    return propagator.reasonOf(literal) == 0 ? 0 : meet(propagator.reasonOf(literal));
  }

  /** Returns how many literals of the last level are new. */
  private int meet(int clause) {

    int[] cells = propagator.cells();
    int onLastLevel = 0;
    for (int at = clause, end = propagator.end(clause); at < end; at++) {
      if (!seen.contains(cells[at] >> 1)) {
        seen.add(cells[at] >> 1);
        met.add(cells[at]);
        onLastLevel += propagator.levelOf(cells[at]) == propagator.level() ? 1 : 0;
      }
    }
    work.spend(propagator.size(clause));
    return onLastLevel;
  }

  /** Gives the hints for the lemma. Nothing may have been unassigned since the analysis. */
  void hint(Journal journal) {
    if (!journal.proves()) {
      return;
    }
    Arrays.sort(resolved.array(), 0, resolved.size());
    for (int i = 0; i < resolved.size(); i++) {
      int literal = propagator.trail().get(resolved.get(i));
      int reason = propagator.reasonOf(literal);
      if (reason == 0) {
        journal.hint(literal, literal);
      } else {
        journal.hint(propagator.cells(), reason, propagator.end(reason));
      }
    }
    journal.hint(propagator.cells(), conflict, propagator.end(conflict));
  }
}
