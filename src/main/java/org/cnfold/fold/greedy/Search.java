package org.cnfold.fold.greedy;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.cnfold.mine.Descent;
import org.cnfold.mine.Itemset;
import org.cnfold.mine.Transactions;

/** The search for folds in one view, and the best that it found at the latest pivot. */
final class Search {
  private static final char UNKNOWN = 0;

  private final View view;
  private final Descent descent;
  private final int leastGain;
  private Transactions projection = new Transactions();
  private Itemset best = new Itemset();
  private Itemset rival = new Itemset();
  private long saved;

  // By pivot: one more than its latest gain. No old itemset gains by a fold, so a view need not be
  // searched again at a pivot where another view beats this.
  private char[] latestGains = {};

  Search(View view, Descent descent, int leastGain) {
    this.leastGain = leastGain;
    this.view = view;
    this.descent = descent;
  }

  /**
   * The most that the pivot is likely to gain. No old itemset gains by a fold, and a new one is
   * found from its fresh literal, so what the pivot last projected still serves as a bound.
   */
  long bound(int pivot) {
    boolean known = pivot < latestGains.length && latestGains[pivot] != UNKNOWN;
    return known ? latestGains[pivot] - 1 : Long.MAX_VALUE;
  }

  /** Drops the bound of a literal that has gained clauses. */
  void forget(int pivot) {
    if (pivot < latestGains.length) {
      latestGains[pivot] = UNKNOWN;
    }
  }

  /** Looks for a fold that holds the pivot, and returns its gain; 0 if there is none. */
  long gainAt(int pivot, IntToLongFunction rank) {
    projection = view.project(pivot);
    best.reset(leastGain - 1L);
    if (projection.size() > 1) {
      descent.run(projection, view.objective(), rank, best);
    }
    if (pivot >= latestGains.length) {
      latestGains = Arrays.copyOf(latestGains, pivot + pivot / 2 + 64);
    }
    latestGains[pivot] = best.gain() < Character.MAX_VALUE ? (char) (best.gain() + 1) : UNKNOWN;
    return best.gain();
  }

  /** Descends again with other ties, and prefers the result unless it gains less. */
  void reconsider(IntToLongFunction rank) {
    rival.reset(best.gain() - 1);
    descent.run(projection, view.objective(), rank, rival);
    if (rival.gain() > 0) {
      Itemset former = best;
      best = rival;
      rival = former;
    }
  }

  View view() {
    return view;
  }

  Transactions projection() {
    return projection;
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
}
