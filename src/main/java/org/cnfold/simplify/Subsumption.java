package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/**
 * Subsumption and strengthening, as in SatELite (Eén and Biere, 2005). A clause removes those that
 * hold all its literals. If they hold one of them negated, they lose that one.
 */
final class Subsumption {
  /** A clause whose rarest variable occurs more often is not tried. */
  private static final int MOST_OCCURRENCES = 1000;

  /** Each resolvent is looked up, even those that are never made, so that stops far sooner. */
  private static final int LONGEST_LIST = 128;

  /** Longer clauses hardly ever subsume, and each strengthening would copy them. */
  private static final int LONGEST = 1 << 10;

  // What a comparison gives, unless it is the literal to remove.
  private static final int SUBSUMES = -1;
  private static final int UNRELATED = -2;

  private final LiveChunk chunk;
  private final Arena arena;
  private final WorkBudget work;

  /** By literal: its binary clause with the literal at hand, or 0. */
  private final int[] partners;

  private final boolean[] isOffered;

  private final IntList clauses = new IntList();
  private final IntList marked = new IntList();
  private final IntList shorter = new IntList();

  Subsumption(LiveChunk chunk, WorkBudget work) {
    this.chunk = chunk;
    this.work = work;
    arena = chunk.arena();
    partners = new int[2 * chunk.variables()];
    isOffered = new boolean[partners.length];
  }

  /** Tries all the binary clauses of a literal at once. One by one, they take quadratic time. */
  void subsumeWithBinariesOf(int literal) {
    arena.copyOccurrences(literal, clauses);
    int longer = 0;
    for (int i = 0; i < clauses.size(); i++) {
      int clause = clauses.get(i);
      if (arena.size(clause) > 2) {
        clauses.set(longer++, clause);
      } else {
        markPartner(clause, arena.other(clause, literal));
      }
    }
    work.spend(clauses.size());
    for (int i = 0; i < longer && !marked.isEmpty(); i++) {
      if (arena.size(clauses.get(i)) <= LONGEST) {
        tryPartnersOn(clauses.get(i));
      }
    }
    while (!marked.isEmpty()) {
      partners[marked.removeLast()] = 0;
    }
  }

  private void markPartner(int clause, int partner) {
    if (partners[partner] != 0) {
      chunk.remove(clause);
    } else if (partners[partner ^ 1] != 0) {
      strengthen(clause, partner, partners[partner ^ 1]);
    } else {
      partners[partner] = clause;
      marked.add(partner);
    }
  }

  private void tryPartnersOn(int clause) {
    int[] cells = arena.cells();
    int spare = LiveChunk.NONE;
    work.spend(arena.size(clause) / 4);
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      if (partners[cells[at]] != 0) {
        chunk.remove(clause);
        return;
      }
      spare = partners[cells[at] ^ 1] != 0 ? cells[at] : spare;
    }
    if (spare != LiveChunk.NONE) {
      strengthen(clause, spare, partners[spare ^ 1]);
    }
  }

  /** Removes or strengthens the clauses that this one can, if it is still there. */
  void subsumeWith(int clause) {
    if (!arena.isLive(clause) || arena.size(clause) > LONGEST) {
      return;
    }
    int[] cells = arena.cells();
    int rarest = cells[clause];
    for (int at = clause + 1, end = arena.end(clause); at < end; at++) {
      rarest = arena.countBoth(cells[at]) < arena.countBoth(rarest) ? cells[at] : rarest;
    }
    if (arena.countBoth(rarest) > MOST_OCCURRENCES) {
      return;
    }
    work.spend(arena.countBoth(rarest));
    clauses.clear();
    listCandidates(clause, rarest);
    listCandidates(clause, rarest ^ 1);
    for (int i = 0; i < clauses.size(); i++) {
      int other = clauses.get(i);
      int verdict = compare(clause, other);
      if (verdict == SUBSUMES) {
        chunk.remove(other);
      } else if (verdict != UNRELATED) {
        strengthen(other, verdict, clause);
      }
    }
  }

  private void listCandidates(int clause, int literal) {
    ListPool lists = arena.roughOccurrencesOf(literal);
    int[] others = lists.values();
    int signature = arena.signature(clause);
    int size = arena.size(clause);
    for (int at = lists.start(literal), end = lists.end(literal); at < end; at++) {
      int other = others[at];
      if ((signature & ~arena.signature(other)) == 0
          && other != clause
          && arena.size(other) >= size
          && arena.size(other) <= LONGEST) {
        clauses.add(other);
      }
    }
  }

  /**
   * Whether some clause subsumes the resolvent of those two. It subsumes neither of them, so it has
   * a literal of each, and the lists of either one's literals will show it.
   */
  boolean isSubsumed(int one, int other, int pivot) {
    offer(one, true);
    offer(other, true);
    isOffered[pivot] = false;
    isOffered[pivot ^ 1] = false;
    int[] cells = arena.cells();
    int parent = offeredOccurrences(one) <= offeredOccurrences(other) ? one : other;
    int absent = ~(arena.signature(one) | arena.signature(other));
    boolean subsumed = false;
    for (int at = parent, end = arena.end(parent); at < end && !subsumed; at++) {
      subsumed = isOffered[cells[at]] && hasSubsumer(cells[at], absent);
    }
    offer(one, false);
    offer(other, false);
    return subsumed;
  }

  private void offer(int clause, boolean offered) {
    int[] cells = arena.cells();
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      isOffered[cells[at]] = offered;
    }
  }

  private long offeredOccurrences(int clause) {
    int[] cells = arena.cells();
    long sum = 0;
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      sum += isOffered[cells[at]] ? arena.count(cells[at]) : 0;
    }
    return sum;
  }

  private boolean hasSubsumer(int literal, int absentBits) {
    if (arena.count(literal) > LONGEST_LIST) {
      return false;
    }
    work.spend(arena.count(literal));
    int[] cells = arena.cells();
    ListPool lists = arena.roughOccurrencesOf(literal);
    int[] others = lists.values();
    for (int i = lists.start(literal), stop = lists.end(literal); i < stop; i++) {
      int at = others[i];
      if ((arena.signature(at) & absentBits) == 0) {
        int end = arena.end(at);
        while (at < end && isOffered[cells[at]]) {
          at++;
        }
        if (at == end) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the literal that the large clause can lose by the small one, or one of the codes. */
  private int compare(int small, int large) {
    int[] cells = arena.cells();
    int verdict = SUBSUMES;
    int at = large;
    int end = arena.end(large);
    for (int i = small, to = arena.end(small); i < to; i++, at++) {
      while (at < end && cells[at] < (cells[i] & ~1)) {
        at++;
      }
      if (at == end || (cells[at] ^ cells[i]) > (verdict == SUBSUMES ? 1 : 0)) {
        return UNRELATED;
      }
      verdict = cells[at] == cells[i] ? verdict : cells[at];
    }
    return verdict;
  }

  private void strengthen(int clause, int spare, int reason) {
    if (!arena.hasRoomFor(Arena.HEADER + arena.size(clause))) {
      return;
    }
    shorter.clear();
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      if (arena.cells()[at] != spare) {
        shorter.add(arena.cells()[at]);
      }
    }
    chunk.hint(reason);
    chunk.hint(clause);
    chunk.derive(shorter.array(), 0, shorter.size(), arena.place(clause));
    chunk.remove(clause);
  }
}
