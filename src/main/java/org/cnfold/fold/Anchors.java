package org.cnfold.fold;

import java.util.Arrays;
import org.cnfold.core.Hashing;

/**
 * Small hash tables, one for each literal, in one array. An entry is half of a hash above a value.
 *
 * <p>A remainder goes into the table of its highest literal. One large table would miss the cache
 * on every probe; here a fold's new clauses all probe the table of its fresh literal.
 */
final class Anchors {
  private static final int FIELDS = 3;
  private static final int CAPACITY = 1;
  private static final int ROOM = 2;
  private static final int SPARE = 1 << 12;

  private int[] tables = {};
  private long[] entries = {};
  private int used;

  /** Empties all tables, and gives each literal's room for that many entries. */
  void reset(int[] counts) {
    tables = new int[FIELDS * counts.length];
    used = 0;
    for (int literal = 0; literal < counts.length; literal++) {
      place(literal, counts[literal]);
    }
    if (entries.length < used + used / 4 + counts.length / 8 + SPARE) {
      // The old array goes first, so that the heap never holds both.
      entries = new long[0];
      entries = new long[used + used / 3 + counts.length / 4 + SPARE];
    } else {
      Arrays.fill(entries, 0);
    }
  }

  private void place(int literal, int room) {
    tables[FIELDS * literal] = used;
    tables[FIELDS * literal + CAPACITY] = capacityFor(room);
    tables[FIELDS * literal + ROOM] = room;
    used += capacityFor(room);
  }

  private static int capacityFor(int room) {
    return room == 0 ? 0 : room + room / 4 + 1;
  }

  /** Makes room in the literal's table for that many more entries. False if the array is full. */
  boolean reserve(int literal, int more) {
    if (FIELDS * literal >= tables.length) {
      tables = Arrays.copyOf(tables, FIELDS * (literal + literal / 8 + 16));
    }
    if (tables[FIELDS * literal + ROOM] >= more) {
      return true;
    }
    int room = tables[FIELDS * literal + CAPACITY] * 5 / 4 + more;
    if (used + capacityFor(room) > entries.length) {
      return false;
    }
    move(literal, room);
    return true;
  }

  private void move(int literal, int room) {
    int start = tables[FIELDS * literal];
    int end = start + tables[FIELDS * literal + CAPACITY];
    place(literal, room);
    for (int old = start; old < end; old++) {
      if (entries[old] != 0) {
        int at = first(literal, entries[old]);
        while (entries[at] != 0) {
          at = next(literal, at);
        }
        put(literal, at, entries[old]);
      }
    }
  }

  /** Where probing for the hash starts. */
  int first(int literal, long hash) {
    return tables[FIELDS * literal] + Hashing.below(hash, tables[FIELDS * literal + CAPACITY]);
  }

  int next(int literal, int at) {
    int start = tables[FIELDS * literal];
    return at + 1 == start + tables[FIELDS * literal + CAPACITY] ? start : at + 1;
  }

  /** The entry there, or 0. */
  long get(int at) {
    return entries[at];
  }

  void put(int literal, int at, long entry) {
    entries[at] = entry;
    tables[FIELDS * literal + ROOM]--;
  }
}
