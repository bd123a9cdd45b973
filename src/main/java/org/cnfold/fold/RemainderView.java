package org.cnfold.fold;

import org.cnfold.core.IntList;
import org.cnfold.mine.Itemset;
import org.cnfold.mine.Transactions;

/**
 * A transaction is a remainder R, a clause less one literal. Its items are the literals l for which
 * (l ∨ R) is a clause, and it weighs that clause's length.
 *
 * <p>On binary clauses this is the paper's CNF2RED, taken in both directions. On longer ones it is
 * bounded variable addition (Manthey, Heule, Biere 2012).
 */
final class RemainderView implements View {
  // A bi-clique is found from its most frequent literal too, so a pivot leaves out the rows of far
  // more frequent partners. Reading a hub's row for each of its partners would be quadratic.
  private static final int HUB = 256;
  private static final int HUB_RATIO = 8;

  private final Formula formula;
  private final boolean keepCount;
  private final Transactions transactions = new Transactions();

  // The first rows are binary remainders. The rest are rings, laid end to end.
  private final IntList partners = new IntList();
  private final IntList ringBounds = new IntList();
  private final IntList ringSlots = new IntList();
  private final IntList ringItems = new IntList();
  private final IntList ringWeights = new IntList();

  private final IntList foldedPartners = new IntList();
  private final IntList clause = new IntList();
  private final Marks items = new Marks();

  RemainderView(Formula formula, boolean keepCount) {
    this.formula = formula;
    this.keepCount = keepCount;
  }

  @Override
  public Transactions project(int pivot) {
    transactions.clear();
    addBinaryRows(pivot);
    collectRings(pivot);
    int[] arena = formula.longs().arena();
    ringItems.clear();
    for (int i = 0; i < ringSlots.size(); i++) {
      ringItems.add(arena[ringSlots.get(i)]);
    }
    for (int ring = 0; ring < ringWeights.size(); ring++) {
      transactions.add(
          ringItems.array(), ringBounds.get(ring), ringBounds.get(ring + 1), ringWeights.get(ring));
    }
    return transactions;
  }

  private void addBinaryRows(int pivot) {
    ListPool lists = formula.binaries().partners();
    int[] values = lists.values();
    partners.clear();
    long longest = Math.max(HUB, (long) HUB_RATIO * formula.count(pivot));
    int end = Math.min(lists.end(pivot), lists.start(pivot) + formula.projectionLimit());
    for (int at = lists.start(pivot); at < end; at++) {
      int partner = values[at];
      if (lists.size(partner) > 1 && lists.size(partner) <= longest) {
        partners.add(partner);
        transactions.add(values, lists.start(partner), lists.end(partner), 2);
      }
    }
  }

  private void collectRings(int pivot) {
    LongClauses longs = formula.longs();
    ListPool occurrences = longs.occurrencesOf(pivot);
    ringSlots.clear();
    ringWeights.clear();
    ringBounds.clear();
    ringBounds.add(0);
    for (int at = occurrences.start(pivot), end = occurrences.end(pivot); at < end; at++) {
      if (ringSlots.size() > 2 * formula.projectionLimit()) {
        return;
      }
      int slot = occurrences.values()[at];
      int length = longs.length(slot);
      if (Remainders.indexes(length)) {
        while (longs.arena()[slot] != pivot) {
          slot++;
        }
        if (!formula.remainders().isAlone(slot)) {
          formula.remainders().collect(slot, ringSlots);
          ringBounds.add(ringSlots.size());
          ringWeights.add(length);
        }
      }
    }
  }

  /**
   * Each group of clauses (l ∨ R) becomes (x ∨ R), and (¬x ∨ l) is added for each item l. Resolving
   * on x undoes exactly this. No R holds an item, so no clause is in two groups.
   */
  @Override
  public void fold(Itemset itemset, int fresh) {
    transactions.clear();
    items.set(itemset.items(), formula.bound());
    foldedPartners.clear();
    for (int i = 0; i < itemset.cover().size(); i++) {
      int row = itemset.cover().get(i);
      if (row < partners.size()) {
        foldedPartners.add(partners.get(row));
      } else {
        foldRing(row - partners.size(), fresh);
      }
    }
    formula.binaries().removeAll(itemset.items(), foldedPartners);
    for (int i = 0; i < foldedPartners.size(); i++) {
      formula.binaries().add(foldedPartners.get(i), fresh);
    }
    for (int i = 0; i < itemset.items().size(); i++) {
      formula.binaries().add(itemset.items().get(i), fresh ^ 1);
    }
    if (keepCount) {
      equateWithConjunction(itemset.items(), fresh);
    }
  }

  private void foldRing(int ring, int fresh) {
    LongClauses longs = formula.longs();
    int pivotSlot = ringSlots.get(ringBounds.get(ring));
    int start = longs.clauseAt(pivotSlot);
    clause.clear();
    clause.addAll(longs.arena(), start, pivotSlot);
    clause.addAll(longs.arena(), pivotSlot + 1, start + longs.length(start));
    clause.add(fresh);
    for (int i = ringBounds.get(ring); i < ringBounds.get(ring + 1); i++) {
      if (items.contains(ringItems.get(i))) {
        formula.removeLong(longs.clauseAt(ringSlots.get(i)));
      }
    }
    formula.add(clause.array(), 0, clause.size());
  }

  private void equateWithConjunction(IntList conjuncts, int fresh) {
    clause.clear();
    for (int i = 0; i < conjuncts.size(); i++) {
      if (items.contains(conjuncts.get(i) ^ 1)) {
        // A literal and its negation already force x to false.
        return;
      }
      clause.add(conjuncts.get(i) ^ 1);
    }
    clause.add(fresh);
    formula.add(clause);
  }
}
