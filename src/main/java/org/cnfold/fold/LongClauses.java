package org.cnfold.fold;

import java.util.Arrays;
import org.cnfold.core.Clauses;

/**
 * The clauses that are not binary, with each literal's occurrences.
 *
 * <p>They lie end to end in an arena, each after a header, which is the only negative kind of
 * entry. A clause is known by its first literal's index, and any literal's index is a slot. A
 * removed clause stays in place until {@link #compact}.
 */
final class LongClauses {
  private final ListPool occurrences;
  private int[] counts;
  private int[] arena;
  private int used;
  private int garbage;

  /**
   * Takes all but the binary clauses of {@code clauses}, whose literals are below {@code bound}.
   */
  LongClauses(Clauses clauses, int bound) {
    int[] literals = clauses.array();
    counts = new int[bound];
    int needed = 0;
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (clauses.length(clause) != 2) {
        needed += 1 + clauses.length(clause);
        for (int i = clauses.start(clause); i < clauses.end(clause); i++) {
          counts[literals[i]]++;
        }
      }
    }
    occurrences = new ListPool(counts);
    Arrays.fill(counts, 0);
    arena = new int[needed + needed / 4 + bound / 4 + 1024];
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (clauses.length(clause) != 2) {
        add(literals, clauses.start(clause), clauses.end(clause));
      }
    }
  }

  void allowLiterals(int bound) {
    occurrences.allowLists(bound);
    if (bound > counts.length) {
      counts = Arrays.copyOf(counts, bound + bound / 8 + 16);
    }
  }

  /** Valid until the next {@link #add}. */
  int[] arena() {
    return arena;
  }

  /** The arena's used length. */
  int used() {
    return used;
  }

  int length(int clause) {
    return ~arena[clause - 1] >>> 1;
  }

  boolean isRemoved(int clause) {
    return (~arena[clause - 1] & 1) != 0;
  }

  /** The clause that a slot belongs to. */
  int clauseAt(int slot) {
    int clause = slot;
    while (arena[clause - 1] >= 0) {
      clause--;
    }
    return clause;
  }

  /** The first clause is 1, and the last is at most {@link #used}. */
  int next(int clause) {
    return clause + length(clause) + 1;
  }

  int count(int literal) {
    return counts[literal];
  }

  /** The lists of clauses by literal, with this literal's rid of removed ones. */
  ListPool occurrencesOf(int literal) {
    if (occurrences.size(literal) != counts[literal]) {
      int[] values = occurrences.values();
      int kept = occurrences.start(literal);
      for (int at = kept, end = occurrences.end(literal); at < end; at++) {
        int clause = values[at];
        values[kept] = clause;
        kept += isRemoved(clause) ? 0 : 1;
      }
      occurrences.setEnd(literal, kept);
    }
    return occurrences;
  }

  int add(int[] literals, int from, int to) {
    if (used + 1 + to - from > arena.length) {
      arena = Arrays.copyOf(arena, used + to - from + arena.length / 4);
    }
    arena[used++] = ~((to - from) << 1);
    int clause = used;
    for (int i = from; i < to; i++) {
      int literal = literals[i];
      arena[used++] = literal;
      counts[literal]++;
      occurrences.add(literal, clause);
    }
    return clause;
  }

  void remove(int clause) {
    arena[clause - 1] &= ~1;
    int end = clause + length(clause);
    for (int slot = clause; slot < end; slot++) {
      counts[arena[slot]]--;
    }
    garbage += 1 + end - clause;
  }

  /** Whether the arena is about to grow though much of it is removed clauses. */
  boolean needsCompacting() {
    return used > arena.length - arena.length / 16 && garbage > used / 3;
  }

  /** Closes the gaps that removed clauses left. Clauses and slots get new numbers. */
  void compact(int bound) {
    for (int literal = 0; literal < bound; literal++) {
      occurrences.setEnd(literal, occurrences.start(literal));
      counts[literal] = 0;
    }
    int end = used;
    used = 0;
    garbage = 0;
    for (int clause = 1; clause <= end; ) {
      int following = next(clause);
      if (!isRemoved(clause)) {
        add(arena, clause, following - 1);
      }
      clause = following;
    }
  }

  void copyTo(Clauses target) {
    for (int clause = 1; clause <= used; clause = next(clause)) {
      if (!isRemoved(clause)) {
        target.accept(arena, clause, clause + length(clause));
      }
    }
  }
}
