package org.cnfold.fold.greedy;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.Gates;
import org.cnfold.fold.Strategy;
import org.cnfold.mine.Itemset;

/**
 * The view of the paper's Mining4SAT: a transaction is a clause, and its items are its literals.
 */
final class SubClauseView extends View {
  /** What a binary search costs, in literals read. */
  private static final int SEARCH_COST = 16;

  private final IntList clauseOfRow = new IntList();
  private final IntList clause = new IntList();
  private final IntList shared = new IntList();

  SubClauseView(IndexedChunk chunk, FoldSettings settings) {
    super(chunk, settings, settings.objectiveOfSubClauses(), Strategy.SUB_CLAUSES);
  }

  @Override
  void project(int pivot) {
    LongClauses longs = chunk.longs();
    transactions.reset(longs.arena());
    clauseOfRow.clear();
    if (longs.count(pivot) < 2) {
      return;
    }
    ListPool occurrences = longs.occurrencesOf(pivot);
    int[] holders = occurrences.values();
    int first = occurrences.start(pivot);
    int at = first;
    int total = 0;
    int longest = 0;
    for (int end = occurrences.end(pivot), most = 4 * chunk.projectionLimit(); at < end; at++) {
      if (total > most && at - first > Long.SIZE) {
        break;
      }
      int length = longs.length(holders[at]);
      transactions.add(holders[at], holders[at] + length, 1);
      total += length;
      longest = Math.max(longest, length);
    }
    clauseOfRow.addAll(holders, first, at);
    if (longest / SEARCH_COST > total - longest) {
      searchHugeClause(longest);
    }
  }

  /** Reading a huge clause for each of its literals is quadratic, so look the others' up in it. */
  private void searchHugeClause(int hugeLength) {
    LongClauses longs = chunk.longs();
    transactions.reset(longs.arena());
    clause.clear();
    int huge = 0;
    for (int row = 0; row < clauseOfRow.size(); row++) {
      int start = clauseOfRow.get(row);
      if (longs.length(start) == hugeLength) {
        huge = start;
      } else {
        clauseOfRow.set(transactions.size(), start);
        transactions.add(start, start + longs.length(start), 1);
        clause.addAll(longs.arena(), start, start + longs.length(start));
      }
    }
    clause.sortDistinct();
    shared.clear();
    for (int i = 0; i < clause.size(); i++) {
      if (longs.slotOf(clause.get(i), huge) >= 0) {
        shared.add(clause.get(i));
      }
    }
    clauseOfRow.set(transactions.size(), huge);
    transactions.continueIn(transactions.size(), shared.array());
    transactions.add(0, shared.size(), 1);
  }

  /** Each (I ∨ R) becomes (x ∨ R), and (¬x ∨ I) is added. Resolving on x undoes exactly this. */
  @Override
  void fold(Itemset itemset, int fresh) {
    chunk.longs().expect(fresh, itemset.cover().size());
    for (int i = 0; i < itemset.cover().size(); i++) {
      int old = clauseOfRow.get(itemset.cover().get(i));

      if (chunk.replace(old, items, fresh) != 0) {
        chunk.rings().findRing(old);
      }
    }
    clause.clear();
    clause.addAll(itemset.items().array(), 0, itemset.items().size());
    clause.add(fresh ^ 1);
    chunk.add(clause);
    if (settings.keepCount()) {
      Gates.closeDisjunction(itemset.items().array(), 0, itemset.items().size(), fresh, chunk::add);
    }
  }
}
