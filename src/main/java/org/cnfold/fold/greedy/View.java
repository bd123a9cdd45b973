package org.cnfold.fold.greedy;

import org.cnfold.mine.Itemset;
import org.cnfold.mine.Objective;
import org.cnfold.mine.Transactions;

/** A way to see a formula as a transaction database, and to fold an itemset that is found there. */
interface View {
  /** What an itemset of this view gains. */
  Objective objective();

  /** The transactions that hold the pivot. They are valid until the formula changes. */
  Transactions project(int pivot);

  /** Folds an itemset of the latest projection into the positive literal {@code fresh}. */
  void fold(Itemset itemset, int fresh);
}
