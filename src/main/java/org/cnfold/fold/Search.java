package org.cnfold.fold;

import java.util.function.IntToLongFunction;
import org.cnfold.mine.Descent;
import org.cnfold.mine.Itemset;
import org.cnfold.mine.Kernels;
import org.cnfold.mine.Objective;
import org.cnfold.mine.Transactions;

/** The search for folds in one view, and the best that it found at the latest pivot. */
final class Search {
  private final Formula formula;
  private final View view;
  private final Descent descent;
  private Transactions projection = new Transactions();
  private Itemset best = new Itemset();
  private Itemset rival = new Itemset();
  private long saved;

  Search(Formula formula, View view, Objective objective, Kernels kernels) {
    this.formula = formula;
    this.view = view;
    descent = new Descent(objective, kernels);
  }

  /**
   * Looks for a fold that holds the pivot and gains more than {@code floor}; 0 if there is none.
   */
  long gainAt(int pivot, IntToLongFunction rank, long floor) {
    projection = view.project(pivot);
    descent.run(projection, formula.bound(), rank, floor, best);
    return best.gain();
  }

  /** Descends again with other ties, and prefers the result unless it gains less. */
  void reconsider(IntToLongFunction rank) {
    descent.run(projection, formula.bound(), rank, best.gain() - 1, rival);
    if (rival.gain() > 0) {
      Itemset former = best;
      best = rival;
      rival = former;
    }
  }

  Itemset best() {
    return best;
  }

  void fold(int fresh) {
    view.fold(best, fresh);
    saved += best.gain();
  }

  long saved() {
    return saved;
  }

  long work() {
    return descent.work();
  }
}
