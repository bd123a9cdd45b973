package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.cnf.Clauses;

/**
 * Clauses of two literals or more in one array of a fixed size, with the list of clauses of each
 * literal. A clause is the index of its first literal, and its literals are sorted.
 */
public final class Arena {
  /** The ints before a clause's literals. */
  public static final int HEADER = 3;

  /** Negated once the clause is removed. */
  private static final int SIZE = -1;

  private static final int SIGNATURE = -2;
  private static final int PLACE = -3;

  /** Small chunks get this much room to grow, whatever their size. */
  private static final int LEAST_ROOM = 1 << 12;

  private final int[] cells;
  private final int[] counts;
  private final int[] binaries;
  private final ListPool occurrences;
  private int top;
  private int clauses;
  private int literals;

  /** Has room for those clauses, and as many again. */
  Arena(Clauses chunk, int variables) {
    // Units take no room here.
    int needed = chunk.literalCount() + HEADER * Math.min(chunk.size(), chunk.literalCount() / 2);
    cells = new int[2 * needed + LEAST_ROOM];
    counts = new int[2 * variables];
    binaries = new int[2 * variables];
    int[] all = chunk.array();
    for (int i = 0, count = chunk.literalCount(); i < count; i++) {
      counts[all[i]]++;
    }
    occurrences = new ListPool(counts.length, 3 * chunk.literalCount() + LEAST_ROOM);
    occurrences.restart(counts);
    Arrays.fill(counts, 0);
  }

  public int[] cells() {
    return cells;
  }

  public int size(int clause) {
    return cells[clause + SIZE];
  }

  public int end(int clause) {
    return clause + cells[clause + SIZE];
  }

  public boolean isLive(int clause) {
    return cells[clause + SIZE] > 0;
  }

  /** The clause of the input that it descends from, which keeps the output in the input's order. */
  public int place(int clause) {
    return cells[clause + PLACE];
  }

  /** A bit for each variable. A clause can hold another only if it has all the other's bits. */
  public int signature(int clause) {
    return cells[clause + SIGNATURE];
  }

  public static int signatureOf(int[] source, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits |= 1 << (((source[i] >> 1) * 0x9E3779B1) >>> 27);
    }
    return bits;
  }

  /** The other literal of a binary clause. */
  public int other(int clause, int literal) {
    return cells[clause] ^ cells[clause + 1] ^ literal;
  }

  /** The number of live clauses that hold the literal. */
  public int count(int literal) {
    return counts[literal];
  }

  /** How many of them are binary. */
  int binaries(int literal) {
    return binaries[literal];
  }

  /** The number of clauses that are not binary, of that literal of its variable which has fewer. */
  int fewestLong(int literal) {
    return Math.min(
        counts[literal] - binaries[literal], counts[literal ^ 1] - binaries[literal ^ 1]);
  }

  /** The number of live clauses that hold its variable. */
  public int countBoth(int literal) {
    return counts[literal] + counts[literal ^ 1];
  }

  /** The lists, in which that literal's has only live clauses. They are valid until an addition. */
  public ListPool occurrencesOf(int literal) {
    if (occurrences.size(literal) != counts[literal]) {
      prune(literal);
    }
    return occurrences;
  }

  /** The same, but up to half of that literal's list may be removed clauses. */
  ListPool roughOccurrencesOf(int literal) {
    if (occurrences.size(literal) > 2 * counts[literal]) {
      prune(literal);
    }
    return occurrences;
  }

  private void prune(int literal) {
    int[] values = occurrences.values();
    int kept = occurrences.start(literal);
    for (int at = kept, end = kept + counts[literal]; kept < end; at++) {
      int clause = values[at];
      values[kept] = clause;
      kept += -size(clause) >>> 31;
    }
    occurrences.setEnd(literal, kept);
  }

  /** Copies a literal's live clauses, for a caller that will add others. */
  public void copyOccurrences(int literal, IntList target) {
    target.clear();
    target.addFew(
        occurrencesOf(literal).values(), occurrences.start(literal), occurrences.end(literal));
  }

  /** The first live clause; 0 if there is none. */
  public int first() {
    return liveFrom(HEADER);
  }

  /** The live clause after that one, which may have been removed; 0 at the end. */
  public int next(int clause) {
    return liveFrom(after(clause));
  }

  private int liveFrom(int start) {
    int clause = start;
    while (clause < top && !isLive(clause)) {
      clause = after(clause);
    }
    return clause < top ? clause : 0;
  }

  // A clause that has shrunk leaves zeros, and no place is 0.
  private int after(int clause) {
    int header = clause + Math.abs(size(clause));
    while (header < top && cells[header] == 0) {
      header++;
    }
    return header + HEADER;
  }

  int clauses() {
    return clauses;
  }

  int literals() {
    return literals;
  }

  /** Whether clauses of that many ints, headers included, can be added. */
  public boolean hasRoomFor(long ints) {
    return ints < cells.length - top;
  }

  /** Whether live clauses take so much of it that they must not grow. */
  public boolean isCrowded() {
    return literals + HEADER * clauses > cells.length / 8 * 5;
  }

  /** The place is positive. */
  int add(int[] source, int from, int to, int place) {
    int clause = top + HEADER;
    cells[clause + PLACE] = place;
    cells[clause + SIGNATURE] = signatureOf(source, from, to);
    cells[clause + SIZE] = to - from;
    top = clause;
    for (int i = from; i < to; i++) {
      int literal = source[i];
      cells[top++] = literal;
      // Most lists that fill up hold removed clauses, and need not move once those are out.
      if (occurrences.isFull(literal) && counts[literal] < occurrences.size(literal) * 3 / 4) {
        prune(literal);
      }
      counts[literal]++;
      occurrences.add(literal, clause);
    }
    countIfBinary(clause, 1);
    clauses++;
    literals += to - from;
    return clause;
  }

  private void countIfBinary(int clause, int step) {
    if (size(clause) == 2) {
      binaries[cells[clause]] += step;
      binaries[cells[clause + 1]] += step;
    }
  }

  void remove(int clause) {
    countIfBinary(clause, -1);
    for (int at = clause, end = end(clause); at < end; at++) {
      counts[cells[at]]--;
    }
    clauses--;
    literals -= size(clause);
    cells[clause + SIZE] = -size(clause);
    cells[clause + SIGNATURE] = -1;
  }

  /** Keeps those of its literals. No other clause may keep the ones that go. */
  void shrink(int clause, IntList kept) {
    countIfBinary(clause, -1);
    for (int at = clause, end = end(clause); at < end; at++) {
      counts[cells[at]]--;
      cells[at] = 0;
    }
    for (int i = 0; i < kept.size(); i++) {
      cells[clause + i] = kept.get(i);
      counts[kept.get(i)]++;
    }
    literals -= size(clause) - kept.size();
    cells[clause + SIZE] = kept.size();
    cells[clause + SIGNATURE] = signatureOf(kept.array(), 0, kept.size());
    countIfBinary(clause, 1);
  }

  /** Lends the signature's place to a count, for a clause that will shrink or go. */
  int countDown(int clause) {
    if (cells[clause + PLACE] > 0) {
      cells[clause + PLACE] = -cells[clause + PLACE];
      cells[clause + SIGNATURE] = size(clause);
    }
    return --cells[clause + SIGNATURE];
  }

  void endCount(int clause) {
    cells[clause + PLACE] = Math.abs(cells[clause + PLACE]);
  }

  /** Whether room is short, and closing the gaps would help. */
  public boolean needsTidying() {
    return !hasRoomFor(cells.length / 8) && top - literals - HEADER * clauses >= cells.length / 16;
  }

  /** Closes the gaps, which renames every clause. */
  void tidy() {
    occurrences.restart(counts);
    int kept = 0;
    for (int clause = first(); clause != 0; ) {
      int following = next(clause);
      int size = size(clause);
      System.arraycopy(cells, clause - HEADER, cells, kept, HEADER + size);
      kept += HEADER;
      for (int i = 0; i < size; i++) {
        occurrences.add(cells[kept + i], kept);
      }
      kept += size;
      clause = following;
    }
    top = kept;
  }

  /** Appends the live clauses by their places, which are at most {@code places}. */
  void addInOrderTo(Clauses target, int places) {
    int[] starts = new int[places + 2];
    for (int clause = first(); clause != 0; clause = next(clause)) {
      starts[Math.abs(place(clause)) + 1]++;
    }
    for (int place = 1; place < starts.length; place++) {
      starts[place] += starts[place - 1];
    }
    int[] order = new int[clauses];
    for (int clause = first(); clause != 0; clause = next(clause)) {
      order[starts[Math.abs(place(clause))]++] = clause;
    }
    for (int clause : order) {
      target.accept(cells, clause, end(clause));
    }
  }
}
