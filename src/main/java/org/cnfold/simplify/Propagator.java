package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.mine.WorkBudget;

/**
 * Unit propagation under assumptions, with two watched literals a clause (Moskewicz and others,
 * 2001). It has copies of its clauses, and changes nothing in the chunk. A clause is the index of
 * its first literal, and 0 stands for none.
 */
final class Propagator {
  // The ints before a clause's literals: its origin, and then its size and flags.
  private static final int HEADER = 2;
  private static final int FLAG_BITS = 2;
  private static final int MUTED = 1;
  private static final int REMOVED = 2;

  private final WorkBudget work;
  private final IntList cells = new IntList();

  /** By literal: pairs of a literal whose truth spares the visit, and a clause. */
  private final ListPool watches;

  /** Watches wait here for their new lists, whose growth would move the one that is being read. */
  private final IntList moved = new IntList();

  private final byte[] values;
  private final int[] reasons;
  private final int[] levels;
  private final int[] positions;
  private final IntList trail = new IntList();

  /** Where each level above 0 starts on the trail. */
  private final IntList starts = new IntList();

  private int propagated;

  /** A clause that was false when it came. */
  private int falseClause;

  Propagator(int variables, WorkBudget work) {
    this.work = work;
    watches = new ListPool(2 * variables, 0);
    values = new byte[2 * variables];
    reasons = new int[variables];
    levels = new int[variables];
    positions = new int[variables];
  }

  /** Forgets all clauses and values, in the time that they took to come. */
  void clear() {
    starts.clear();
    unassignFrom(0);
    for (int clause = first(); clause != 0; clause = next(clause)) {
      for (int at = clause; at < Math.min(clause + 2, end(clause)); at++) {
        watches.setEnd(cells.get(at), watches.start(cells.get(at)));
      }
    }
    cells.clear();
    falseClause = 0;
  }

  /**
   * Adds a clause, less the literal {@code without}. Its first two literals are watched, so they
   * must be the last to become false. A unit takes effect at once.
   *
   * @param origin any number, by which the caller knows it
   */
  int add(int[] literals, int from, int to, int without, int origin) {
    cells.add(origin);
    cells.add(0);
    int clause = cells.size();
    for (int i = from; i < to; i++) {
      if (literals[i] != without) {
        cells.add(literals[i]);
      }
    }
    int size = cells.size() - clause;
    cells.set(clause - 1, size << FLAG_BITS);
    work.spend(size);
    if (size > 1) {
      watch(cells.get(clause), cells.get(clause + 1), clause);
      watch(cells.get(clause + 1), cells.get(clause), clause);
    } else if (size == 0 || isFalse(cells.get(clause))) {
      falseClause = clause;
    } else if (!holds(cells.get(clause))) {
      assign(cells.get(clause), clause);
    }
    return clause;
  }

  private void watch(int literal, int blocker, int clause) {
    watches.add(literal, blocker);
    watches.add(literal, clause);
  }

  int[] cells() {
    return cells.array();
  }

  /** The ints that its clauses take. */
  int ints() {
    return cells.size();
  }

  int size(int clause) {
    return cells.get(clause - 1) >>> FLAG_BITS;
  }

  int end(int clause) {
    return clause + size(clause);
  }

  int origin(int clause) {
    return cells.get(clause - HEADER);
  }

  /** 0 if there is none. */
  int first() {
    return cells.isEmpty() ? 0 : HEADER;
  }

  /** 0 after the last. */
  int next(int clause) {
    return end(clause) < cells.size() ? end(clause) + HEADER : 0;
  }

  /** While it is muted, a clause implies nothing and is no conflict. */
  void mute(int clause, boolean isMuted) {
    cells.set(clause - 1, (cells.get(clause - 1) & ~MUTED) | (isMuted ? MUTED : 0));
  }

  /** It must be the reason of no literal. */
  void remove(int clause) {
    cells.array()[clause - 1] |= REMOVED;
  }

  boolean isRemoved(int clause) {
    return (cells.get(clause - 1) & REMOVED) != 0;
  }

  boolean holds(int literal) {
    return values[literal] > 0;
  }

  boolean isFalse(int literal) {
    return values[literal] < 0;
  }

  boolean isOpen(int literal) {
    return values[literal] == 0;
  }

  /** The true literals, in the order that they came. */
  IntList trail() {
    return trail;
  }

  /** The number of decisions. */
  int level() {
    return starts.size();
  }

  /** The decision that opened that level. */
  int decision(int level) {
    return trail.get(starts.get(level - 1));
  }

  int levelOf(int literal) {
    return levels[literal >> 1];
  }

  int positionOf(int literal) {
    return positions[literal >> 1];
  }

  /** The clause that gave its variable its value; 0 for a decision or a fact. */
  int reasonOf(int literal) {
    return reasons[literal >> 1];
  }

  /** A literal of level 0 needs no reason once it is known as a unit clause. */
  void dropReason(int literal) {
    reasons[literal >> 1] = 0;
  }

  void decide(int literal) {
    starts.add(trail.size());
    assign(literal, 0);
  }

  void assign(int literal, int reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    reasons[literal >> 1] = reason;
    levels[literal >> 1] = starts.size();
    positions[literal >> 1] = trail.size();
    trail.add(literal);
  }

  /** Keeps at most that many decisions. */
  void backtrack(int level) {
    if (level < level()) {
      unassignFrom(starts.get(level));
      starts.truncate(level);
    }
  }

  private void unassignFrom(int position) {
    while (trail.size() > position) {
      int literal = trail.removeLast();
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    propagated = Math.min(propagated, position);
  }

  /** Returns a clause that has become false, or 0. */
  int propagate() {
    int conflict = falseClause;
    while (conflict == 0 && propagated < trail.size()) {
      conflict = visit(trail.get(propagated++) ^ 1);
      for (int i = 0; i < moved.size(); i += 2) {
        watch(cells.get(moved.get(i + 1) + 1), moved.get(i), moved.get(i + 1));
      }
      moved.clear();
    }
    return conflict;
  }

  private int visit(int falsified) {
    int[] list = watches.values();
    int kept = watches.start(falsified);
    int end = watches.end(falsified);
    int conflict = 0;
    long ticks = 1L + (end - kept) / 8;
    for (int at = kept; at < end; at += 2) {
      int clause = list[at + 1];
      int blocker = list[at];
      if (values[blocker] <= 0 && conflict == 0) {
        ticks += 1 + size(clause) / 16;
        blocker = cells.get(clause) ^ cells.get(clause + 1) ^ falsified;
        if (isRemoved(clause) || (values[blocker] <= 0 && moves(clause, falsified, blocker))) {
          continue;
        }
        conflict = imply(blocker, clause);
      }
      list[kept++] = blocker;
      list[kept++] = clause;
    }
    watches.setEnd(falsified, kept);
    work.spend(ticks);
    return conflict;
  }

  /** Looks for another literal to watch. */
  private boolean moves(int clause, int falsified, int other) {
    int[] literals = cells.array();
    for (int at = clause + 2, end = end(clause); at < end; at++) {
      if (values[literals[at]] >= 0) {
        literals[clause] = other;
        literals[clause + 1] = literals[at];
        literals[at] = falsified;
        moved.add(other);
        moved.add(clause);
        return true;
      }
    }
    return false;
  }

  /** The literal is the clause's last hope. Returns the clause if it is a conflict, or else 0. */
  int imply(int literal, int clause) {
    if (values[literal] > 0 || (cells.get(clause - 1) & MUTED) != 0) {
      return 0;
    }
    if (values[literal] < 0) {
      return clause;
    }
    assign(literal, clause);
    return 0;
  }
}
