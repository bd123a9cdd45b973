package org.cnfold.fold;

import java.util.function.IntToLongFunction;
import org.cnfold.core.Clauses;
import org.cnfold.core.Monitor;
import org.cnfold.mine.Itemset;
import org.cnfold.mine.Objective;

/**
 * Joins the paper's two methods, which it leaves as future work. Where the paper mines all closed
 * itemsets first, this mines one at a time around a pivot, on the formula as folded so far. Fresh
 * literals are ordinary items, so folds nest.
 */
final class Greedy {
  private static final int ROUNDS = 4;

  // Fresh variables take memory. Real formulas make at most one for every twenty literals.
  private static final int LITERALS_A_FOLD = 12;
  private static final int LEAST_FOLDS = 1 << 12;

  private static final int FREQUENT = 256;
  private static final int SMALL_FOLD_RATIO = 32;
  private static final long WORK_BETWEEN_HEARTBEATS = 1 << 24;

  /** Ties by structure may cost this much, and a share of all other work. */
  private static final long TIE_ALLOWANCE = 4 << 20;

  private static final int TIE_SHARE = 16;

  private final Clauses clauses;
  private final int firstFresh;
  private final int freshLimit;
  private final FoldSettings settings;
  private final Monitor monitor;
  private final long budget;
  private final Formula formula;
  private final Pivots pivots;
  private final Ties ties;
  private final IntToLongFunction byNumber;
  private final Search subClauses;
  private final Search remainders;
  private final Unfolder unfolder;
  private long nextHeartbeat;

  Greedy(Clauses clauses, int variables, int freshLimit, FoldSettings settings, Monitor monitor) {
    this.clauses = clauses;
    this.freshLimit = Math.min(freshLimit, clauses.literalCount() / LITERALS_A_FOLD + LEAST_FOLDS);
    this.settings = settings;
    this.monitor = monitor;
    firstFresh = variables;
    budget = settings.workFor(clauses.literalCount());
    formula = new Formula(clauses, variables);
    pivots = new Pivots(formula);
    ties = new Ties(formula);
    byNumber = ties::byNumber;
    unfolder = new Unfolder(formula, pivots);
    subClauses = search(new SubClauseView(formula, settings.keepCount()), 1, 1);
    remainders = search(new RemainderView(formula, settings.keepCount()), 2, 0);
  }

  // A definition of n items takes 3n + 1 literals in either view once it must go both ways.
  private Search search(View view, int itemCost, int fixedCost) {
    Objective objective =
        settings.keepCount()
            ? new Objective(3, 1, settings.minSize(), settings.minSupport())
            : new Objective(itemCost, fixedCost, settings.minSize(), settings.minSupport());
    return new Search(formula, view, objective, settings.kernels());
  }

  /** Folds greedily, most frequent literal first, until no fold saves a literal. */
  Savings foldAll() {
    for (int round = 0; round < ROUNDS; round++) {
      for (int pivot = pivots.next(); pivot != Pivots.NONE && mayGoOn(); pivot = pivots.next()) {
        foldAt(pivot);
      }
      if (settings.keepCount() || !unfolder.sweep(firstFresh)) {
        break;
      }
    }
    if (work() > budget) {
      monitor.detail("a chunk used up its work budget; --effort best would fold it further");
    }
    if (freshCount() > 0) {
      formula.copyTo(clauses);
    }
    return new Savings(0, subClauses.saved(), remainders.saved(), unfolder.saved());
  }

  private void foldAt(int pivot) {
    ties.setPivot(pivot);
    long subClauseGain = subClauses.gainAt(pivot, byNumber, 0);
    long remainderGain = remainders.gainAt(pivot, byNumber, subClauseGain);
    if (subClauseGain == 0 && remainderGain == 0) {
      return;
    }
    Search winner = remainderGain > 0 ? remainders : subClauses;
    long allowance = TIE_ALLOWANCE + work() / TIE_SHARE - ties.work();
    if (winner.best().tied() && allowance > 0 && ties.countPaths(allowance)) {
      winner.reconsider(ties::byStructure);
    }
    int fresh = formula.freshLiteral();
    winner.fold(fresh);
    revisit(pivot, winner.best(), fresh);
    formula.tidy();
  }

  /**
   * Queues what the fold touched. No old itemset gains by a fold, so a frequent item that failed as
   * a pivot is not worth its cost again. A frequent pivot that only found a small fold waits for
   * the rarer literals, which find its other small folds more cheaply.
   */
  private void revisit(int pivot, Itemset folded, int fresh) {
    for (int i = 0; i < folded.items().size(); i++) {
      if (formula.count(folded.items().get(i)) <= FREQUENT) {
        pivots.add(folded.items().get(i));
      }
    }
    int rows = folded.cover().size();
    int count = formula.count(pivot);
    pivots.add(pivot, count / SMALL_FOLD_RATIO > rows ? rows : count);
    pivots.add(fresh);
    pivots.add(fresh ^ 1);
  }

  private boolean mayGoOn() {
    long work = work();
    if (work >= nextHeartbeat) {
      nextHeartbeat = work + WORK_BETWEEN_HEARTBEATS;
      monitor.advance(0);
    }
    return work <= budget && freshCount() < freshLimit;
  }

  private int freshCount() {
    return formula.bound() / 2 - firstFresh;
  }

  private long work() {
    return subClauses.work() + remainders.work() + formula.work() + ties.work();
  }
}
