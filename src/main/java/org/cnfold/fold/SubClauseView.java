package org.cnfold.fold;

import java.util.Arrays;
import org.cnfold.core.IntList;
import org.cnfold.mine.Itemset;
import org.cnfold.mine.Transactions;

/**
 * The view of the paper's Mining4SAT: a transaction is a clause, and its items are its literals.
 */
final class SubClauseView implements View {
  /** What a binary search costs, in literals read. */
  private static final int SEARCH_COST = 16;

  private final Formula formula;
  private final boolean keepCount;
  private final Transactions transactions = new Transactions();
  private final IntList clauseOfRow = new IntList();
  private final IntList clause = new IntList();
  private final IntList shared = new IntList();
  private final Marks items = new Marks();

  SubClauseView(Formula formula, boolean keepCount) {
    this.formula = formula;
    this.keepCount = keepCount;
  }

  @Override
  public Transactions project(int pivot) {
    LongClauses longs = formula.longs();
    ListPool occurrences = longs.occurrencesOf(pivot);
    transactions.clear();
    clauseOfRow.clear();
    long total = 0;
    for (int at = occurrences.start(pivot), end = occurrences.end(pivot); at < end; at++) {
      if (total > 4L * formula.projectionLimit() && clauseOfRow.size() > Long.SIZE) {
        break;
      }
      clauseOfRow.add(occurrences.values()[at]);
      total += longs.length(occurrences.values()[at]);
    }
    for (int row = 0; row < clauseOfRow.size(); row++) {
      int start = clauseOfRow.get(row);
      int length = longs.length(start);
      if (length > SEARCH_COST * (total - length)) {
        findShared(start);
        transactions.add(shared.array(), 0, shared.size(), 1);
      } else {
        transactions.add(longs.arena(), start, start + length, 1);
      }
    }
    return transactions;
  }

  /** Reading a huge clause for each of its literals is quadratic, so look the others' up in it. */
  private void findShared(int huge) {
    LongClauses longs = formula.longs();
    int[] arena = longs.arena();
    clause.clear();
    for (int row = 0; row < clauseOfRow.size(); row++) {
      int start = clauseOfRow.get(row);
      if (start != huge) {
        clause.addAll(arena, start, start + longs.length(start));
      }
    }
    Arrays.sort(clause.array(), 0, clause.size());
    shared.clear();
    for (int i = 0; i < clause.size(); i++) {
      int literal = clause.get(i);
      if ((i == 0 || literal != clause.get(i - 1))
          && Arrays.binarySearch(arena, huge, huge + longs.length(huge), literal) >= 0) {
        shared.add(literal);
      }
    }
  }

  /** Each (I ∨ R) becomes (x ∨ R), and (¬x ∨ I) is added. Resolving on x undoes exactly this. */
  @Override
  public void fold(Itemset itemset, int fresh) {
    transactions.clear();
    items.set(itemset.items(), formula.bound());
    for (int i = 0; i < itemset.cover().size(); i++) {
      replaceItems(clauseOfRow.get(itemset.cover().get(i)), fresh);
    }
    clause.clear();
    clause.addAll(itemset.items().array(), 0, itemset.items().size());
    clause.add(fresh ^ 1);
    formula.add(clause);
    // With each item implying x, x equals the disjunction.
    for (int i = 0; keepCount && i < itemset.items().size(); i++) {
      formula.binaries().add(itemset.items().get(i) ^ 1, fresh);
    }
  }

  private void replaceItems(int old, int fresh) {
    int[] arena = formula.longs().arena();
    clause.clear();
    for (int slot = old, end = old + formula.longs().length(old); slot < end; slot++) {
      if (!items.contains(arena[slot])) {
        clause.add(arena[slot]);
      }
    }
    clause.add(fresh);
    formula.removeLong(old);
    formula.add(clause.array(), 0, clause.size());
  }
}
