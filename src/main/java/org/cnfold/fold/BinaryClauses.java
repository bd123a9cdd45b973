package org.cnfold.fold;

import org.cnfold.core.Clauses;
import org.cnfold.core.IntList;

/**
 * Binary clauses as the partners of each literal: the paper's B-implications, in both directions.
 */
final class BinaryClauses {
  private final ListPool partners;
  private final Marks marks = new Marks();
  private int bound;
  private long work;

  /** Takes the binary clauses among {@code clauses}, whose literals are below {@code bound}. */
  BinaryClauses(Clauses clauses, int bound) {
    this.bound = bound;
    int[] literals = clauses.array();
    int[] counts = new int[bound];
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (clauses.length(clause) == 2) {
        counts[literals[clauses.start(clause)]]++;
        counts[literals[clauses.start(clause) + 1]]++;
      }
    }
    partners = new ListPool(counts);
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (clauses.length(clause) == 2) {
        add(literals[clauses.start(clause)], literals[clauses.start(clause) + 1]);
      }
    }
  }

  void allowLiterals(int newBound) {
    bound = newBound;
    partners.allowLists(bound);
  }

  ListPool partners() {
    return partners;
  }

  long work() {
    return work;
  }

  void add(int one, int other) {
    partners.add(one, other);
    partners.add(other, one);
  }

  /** Removes the bi-clique: every clause of a literal from each list. */
  void removeAll(IntList ones, IntList others) {
    if (!ones.isEmpty() && !others.isEmpty()) {
      removePartners(ones, others);
      removePartners(others, ones);
    }
  }

  private void removePartners(IntList owners, IntList unwanted) {
    marks.set(unwanted, bound);
    int[] values = partners.values();
    for (int i = 0; i < owners.size(); i++) {
      int owner = owners.get(i);
      int kept = partners.start(owner);
      int end = partners.end(owner);
      work += end - kept;
      for (int at = kept; at < end; at++) {
        int partner = values[at];
        values[kept] = partner;
        kept += marks.contains(partner) ? 0 : 1;
      }
      partners.setEnd(owner, kept);
    }
  }

  void copyTo(Clauses target) {
    int[] values = partners.values();
    for (int literal = 0; literal < bound; literal++) {
      for (int at = partners.start(literal); at < partners.end(literal); at++) {
        if (literal < values[at]) {
          target.addLiteral(literal);
          target.addLiteral(values[at]);
          target.endClause();
        }
      }
    }
  }
}
