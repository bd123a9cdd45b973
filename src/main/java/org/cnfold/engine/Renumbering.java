package org.cnfold.engine;

import java.io.IOException;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.VariableSet;

/**
 * Counts the variables that occur, and numbers them without gaps, a window of them at a time.
 *
 * @param kept these keep their numbers, and the others take the lowest that are free
 */
public record Renumbering<C>(Engine<C> engine, VariableSet kept) {
  /** On a cluster, every task makes a window and sends it on. */
  private static final long MOST_BYTES = 1 << 26;

  /** Those of the formula and of the rows beside it. */
  public int count(ClauseSet<C> formula, ClauseSource beside) throws IOException {
    int count = 0;
    for (int lowest = 1; lowest != 0; ) {
      VariableWindow window = windowOn(formula, lowest, formula.lastVariable());
      beside.forEach(window::add);
      count += window.count();
      lowest = window.nextVariable();
    }
    return count;
  }

  /**
   * Uses up the formula, and keeps the order of the variables that it numbers. The result's last
   * variable is the last number that it gave.
   *
   * @param idle variables that get a number even if they do not occur
   * @param lastMoved any above it keep their numbers too
   * @param names gets rows that list the old number of each variable up to {@code lastNamed}
   */
  public ClauseSet<C> closeGaps(
      ClauseSet<C> formula, VariableSet idle, int lastMoved, int lastNamed, ClauseSink names)
      throws IOException {
    ClauseSet<C> renamed = formula;
    int last = 0;
    for (int lowest = 1; lowest != 0 && lowest <= lastMoved; ) {
      VariableWindow window = windowOn(renamed, lowest, lastMoved);
      window.addAll(idle);
      last = window.numberAfter(last, kept);
      window.listTo(names, lastNamed);
      renamed = engine.rename(renamed, window);
      lowest = window.nextVariable();
    }
    Count size = renamed.count();
    return new ClauseSet<>(
        renamed.clauses(), new Count(size.clauses(), size.literals(), last), last);
  }

  private VariableWindow windowOn(ClauseSet<C> formula, int lowest, int highest)
      throws IOException {
    long bytes = Math.min(engine.working() / 8, MOST_BYTES);
    return engine.tally(formula, new VariableWindow(lowest, highest, bytes));
  }
}
