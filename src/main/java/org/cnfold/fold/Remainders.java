package org.cnfold.fold;

import org.cnfold.core.Hashing;
import org.cnfold.core.IntList;

/**
 * Links the slots of long clauses that have the same remainder into rings. A ring is a transaction
 * of the remainder view, and its slots' literals are the items.
 *
 * <p>{@link Anchors} holds one slot of each ring, its anchor. Slots of removed clauses leave a ring
 * when it is next walked, but an anchor stays, so that later clauses can still join.
 */
final class Remainders {
  /** A longer remainder gains about as much as a sub-clause, and costs much more to index. */
  static final int LONGEST_CLAUSE = 12;

  private static final int REMOVED = 1 << 31;
  private static final int ANCHOR = 1 << 30;
  private static final int NEXT = ANCHOR - 1;

  private final LongClauses clauses;
  private int[] links = {};

  private final Anchors anchors = new Anchors();
  private boolean full;
  private long work;

  Remainders(LongClauses clauses, int bound) {
    this.clauses = clauses;
    reindex(bound);
  }

  static boolean indexes(int length) {
    return length > 2 && length <= LONGEST_CLAUSE;
  }

  long work() {
    return work;
  }

  /** Growing would hold two copies at once. So a full index stops, until {@link #reindex}. */
  boolean isFull() {
    return full;
  }

  /** Starts afresh from an arena that holds no removed clause. */
  void reindex(int bound) {
    int[] arena = clauses.arena();
    int[] counts = new int[bound];
    for (int clause = 1; clause <= clauses.used(); clause = clauses.next(clause)) {
      int length = clauses.length(clause);
      if (indexes(length)) {
        counts[arena[clause + length - 1]] += length - 1;
        counts[arena[clause + length - 2]]++;
      }
    }
    anchors.reset(counts);
    if (links.length < arena.length) {
      links = new int[0];
      links = new int[arena.length];
    }
    full = false;
    for (int clause = 1; clause <= clauses.used(); clause = clauses.next(clause)) {
      add(clause);
    }
  }

  void add(int clause) {
    int length = clauses.length(clause);
    if (!indexes(length)) {
      return;
    }
    int[] arena = clauses.arena();
    int last = clause + length - 1;
    full =
        full
            || last >= links.length
            || !anchors.reserve(arena[last], length - 1)
            || !anchors.reserve(arena[last - 1], 1);
    if (full) {
      return;
    }
    long sum = 0;
    for (int slot = clause; slot <= last; slot++) {
      sum += Hashing.mix(arena[slot]);
    }
    for (int slot = clause; slot <= last; slot++) {
      int highest = arena[slot == last ? last - 1 : last];
      join(clause, slot, highest, (sum - Hashing.mix(arena[slot])) & 0xFFFFFFFF00000000L);
    }
    work += 4L * length;
  }

  private void join(int clause, int slot, int highest, long hash) {
    int at = anchors.first(highest, hash);
    for (long entry = anchors.get(at); entry != 0; entry = anchors.get(at)) {
      int anchor = (int) entry;
      if ((entry ^ hash) >>> 32 == 0 && sameRemainder(clause, slot, anchor)) {
        links[slot] = links[anchor] & NEXT;
        links[anchor] = (links[anchor] & ~NEXT) | slot;
        return;
      }
      at = anchors.next(highest, at);
    }
    anchors.put(highest, at, hash | slot);
    links[slot] = ANCHOR | slot;
  }

  private boolean sameRemainder(int clause, int slot, int otherSlot) {
    int[] arena = clauses.arena();
    int other = clauses.clauseAt(otherSlot);
    int length = clauses.length(clause);
    if (length != clauses.length(other)) {
      return false;
    }
    for (int i = 0; i < length - 1; i++) {
      int mine = clause + i + (clause + i >= slot ? 1 : 0);
      int theirs = other + i + (other + i >= otherSlot ? 1 : 0);
      if (arena[mine] != arena[theirs]) {
        return false;
      }
    }
    return true;
  }

  void remove(int clause) {
    int length = clauses.length(clause);
    for (int slot = clause; !full && indexes(length) && slot < clause + length; slot++) {
      links[slot] |= REMOVED;
    }
  }

  /** A cheap filter: true if no other clause ever had this slot's remainder. */
  boolean isAlone(int slot) {
    return (links[slot] & NEXT) == slot;
  }

  /** Adds to {@code slots} the live members of a live slot's ring, itself first. */
  void collect(int slot, IntList slots) {
    slots.add(slot);
    int previous = slot;
    for (int at = links[slot] & NEXT; at != slot; ) {
      int link = links[at];
      if ((link & (REMOVED | ANCHOR)) == REMOVED) {
        links[previous] = (links[previous] & ~NEXT) | (link & NEXT);
      } else {
        previous = at;
      }
      if (link >= 0) {
        slots.add(at);
      }
      at = link & NEXT;
      work += 3;
    }
  }
}
