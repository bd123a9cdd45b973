package org.cnfold.engine;

import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a formula has to do with one chunk.
 *
 * @param variables how many of its variables also occur elsewhere
 * @param frozen those of them that must stay
 * @param units the unit clauses of the others, which every chunk removes in this pass. One that is
 *     frozen too is a kept variable's, which this chunk alone holds on to
 * @param kept the variables that must stay, though they occur nowhere else
 * @param unfinished the variables that were frozen in the pass before, which did all it could with
 *     the others; null in the first pass
 */
public record Border(
    int variables, IntList frozen, IntList units, IntList kept, @Nullable IntList unfinished) {

  /** That of a chunk which has all the clauses of its variables. */
  public static Border none() {
    return of(new IntList(), new IntList());
  }

  public static Border of(IntList frozen, IntList kept) {
    return new Border(frozen.size(), frozen, new IntList(), kept, null);
  }

  /** The same, if the kept variables occur elsewhere too. */
  public Border withKeptShared() {
    IntList all = new IntList(frozen.size() + kept.size());
    all.addAll(frozen.array(), 0, frozen.size());
    all.addAll(kept.array(), 0, kept.size());
    return new Border(variables + kept.size(), all, units, new IntList(), unfinished);
  }

  /** Two borders of a chunk are equal if these are. */
  public Clauses toRows() {
    Clauses rows = new Clauses();
    rows.accept(frozen.array(), 0, frozen.size());
    rows.accept(units.array(), 0, units.size());
    rows.accept(kept.array(), 0, kept.size());
    if (unfinished != null) {
      rows.accept(unfinished.array(), 0, unfinished.size());
    }
    return rows;
  }
}
