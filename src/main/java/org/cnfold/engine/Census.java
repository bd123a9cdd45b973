package org.cnfold.engine;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.VariableSet;

/**
 * Finds each chunk's {@link Border} with no table of all variables. Chunks send their variables to
 * slices of the numbers, each slice is counted by itself, and its replies go back to the chunks.
 *
 * <p>A row starts with the address of its chunk: a box, which is where replies are delivered, and
 * the chunk's place in that box. A code follows for each variable.
 */
public final class Census {
  /** The place of clauses that no chunk holds. Their variables stay, even as units. */
  public static final int OUTSIDE = -1;

  /** The place of variables that were frozen in the pass before. */
  private static final int EARLIER = -2;

  /** The place of kept variables. Its rows have an index and then the words of a bitmap. */
  private static final int KEPT_BITS = -3;

  private static final int SLICE_BITS = 24;
  private static final int ADDRESS = 3;
  private static final int PLACE = 1;
  static final int SLICE = 2;
  private static final int ROW_INTS = 1 << 10;

  // A code is a variable's offset in its slice, and flags. A slice's table has them all in a byte.
  private static final int FLAG_BITS = 5;
  private static final int FLAGS = (1 << FLAG_BITS) - 1;

  // For each of its literals that is a unit clause.
  private static final int TRUE = 1;
  private static final int FALSE = 2;
  private static final int UNITS = TRUE | FALSE;

  private static final int SHARED = 4;
  private static final int UNFINISHED = 8;
  private static final int KEPT = 16;
  private static final int SEEN = 32;
  private static final int PINNED = 64;

  private byte[] table = {};

  /** Delivers a row to a slice or to a box. */
  @FunctionalInterface
  public interface Post {
    void send(int address, int[] row, int from, int to) throws IOException;
  }

  private Census() {}

  public static int slices(int highestVariable) {
    return (highestVariable >>> SLICE_BITS) + 1;
  }

  /** Uses up a chunk, and sends its variables to their slices. */
  public static void ask(Clauses chunk, int box, int place, Post toSlices) throws IOException {
    Numbering numbering = Numbering.encode(chunk);
    byte[] units = new byte[numbering.size()];
    for (int clause = 0; clause < chunk.size(); clause++) {
      if (chunk.length(clause) == 1) {
        int literal = chunk.array()[chunk.start(clause)];
        units[literal >> 1] |= (byte) ((literal & 1) == 0 ? TRUE : FALSE);
      }
    }
    int[] row = new int[ROW_INTS];
    row[0] = box;
    row[PLACE] = place;
    for (int dense = 0; dense < units.length; ) {
      row[SLICE] = numbering.literalOf(2 * dense) >>> SLICE_BITS;
      int size = ADDRESS;
      for (; dense < units.length && size < ROW_INTS; dense++) {
        int offset = numbering.literalOf(2 * dense) - (row[SLICE] << SLICE_BITS);
        if (offset >>> SLICE_BITS != 0) {
          break;
        }
        row[size++] = offset << FLAG_BITS | units[dense];
      }
      toSlices.send(row[SLICE], row, 0, size);
    }
  }

  /**
   * Sends the variables that an earlier census froze to the slices of this one. Unless their box
   * has changed since, those that a pass before it had finished stay finished.
   */
  public static void recall(ClauseSource replies, boolean changed, Post toSlices)
      throws IOException {
    int wanted = changed ? SHARED : SHARED | UNFINISHED;
    int[] earlier = new int[ROW_INTS];
    earlier[PLACE] = EARLIER;
    replies.forEach(
        (row, from, to) -> {
          earlier[SLICE] = row[from + SLICE];
          int size = ADDRESS;
          for (int i = from + ADDRESS; i < to; i++) {
            if ((row[i] & (wanted | UNITS)) == wanted) {
              earlier[size++] = row[i] & ~FLAGS;
            }
          }
          if (size > ADDRESS) {
            toSlices.send(earlier[SLICE], earlier, 0, size);
          }
        });
  }

  /** Sends the kept variables to that many slices. */
  public static void keep(VariableSet kept, int slices, Post toSlices) throws IOException {
    int wordsASlice = (1 << SLICE_BITS) / Integer.SIZE;
    int[] row = new int[ROW_INTS];
    row[PLACE] = KEPT_BITS;
    for (int next = kept.memberAfter(0); next != 0 && next >>> SLICE_BITS < slices; ) {
      int first = next / Integer.SIZE;
      row[SLICE] = next >>> SLICE_BITS;
      row[ADDRESS] = first % wordsASlice;
      int words = Math.min(ROW_INTS - ADDRESS - 1, wordsASlice - row[ADDRESS]);
      for (int i = 0; i < words; i++) {
        row[ADDRESS + 1 + i] = kept.word(first + i);
      }
      toSlices.send(row[SLICE], row, 0, ADDRESS + 1 + words);
      next = kept.memberAfter((first + words - 1) * Integer.SIZE + (Integer.SIZE - 1));
    }
  }

  /** Counts all the rows of a slice. */
  public static Census of(ClauseSource rows) throws IOException {
    Census census = new Census();
    rows.forEach(census::count);
    return census;
  }

  /** Tells the chunks that sent these rows of the variables that they share, did, or must keep. */
  public void answer(ClauseSource rows, Post toBoxes) throws IOException {
    IntList reply = new IntList();
    rows.forEach(
        (row, from, to) -> {
          if (row[from + PLACE] >= 0 && reply(row, from, to, reply)) {
            toBoxes.send(row[from], reply.array(), 0, reply.size());
          }
        });
  }

  private void count(int[] row, int from, int to) {
    if (row[from + PLACE] == KEPT_BITS) {
      markKept(row, from + ADDRESS, to);
      return;
    }
    reach(row[to - 1] >>> FLAG_BITS);

    int place = row[from + PLACE];
    int flags = place == EARLIER ? UNFINISHED : place == OUTSIDE ? SEEN | PINNED : SEEN;
    for (int i = from + ADDRESS; i < to; i++) {
      int offset = row[i] >>> FLAG_BITS;
      int shared = (table[offset] & flags & SEEN) != 0 ? SHARED : 0;
      table[offset] |= (byte) (flags | (row[i] & UNITS) | shared);
    }
  }

  private void reach(int offset) {
    if (offset >= table.length) {
      table = Arrays.copyOf(table, Math.min(2 * offset + 1, 1 << SLICE_BITS));
    }
  }

  private void markKept(int[] row, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      for (int rest = row[i]; rest != 0; rest &= rest - 1) {
        int offset =
            (row[from] + i - from - 1) * Integer.SIZE + Integer.numberOfTrailingZeros(rest);
        reach(offset);
        table[offset] |= KEPT;
      }
    }
  }

  /** False if there is nothing to tell. */
  private boolean reply(int[] row, int from, int to, IntList reply) {
    reply.clear();
    reply.addFew(row, from, from + ADDRESS);
    for (int i = from + ADDRESS; i < to; i++) {
      int offset = row[i] >>> FLAG_BITS;
      int known = table[offset];
      if ((known & SHARED) == 0 && (known & UNITS) != 0) {
        // A unit that was frozen has yet to go.
        known |= UNFINISHED;
      }
      if ((known & (SHARED | UNFINISHED | KEPT)) != 0) {
        int told = (known & (SHARED | PINNED)) == SHARED ? FLAGS : FLAGS & ~UNITS;
        reply.add((row[i] & ~FLAGS) | (known & told));
        // The unit of a kept variable stays in the first chunk, and goes from all others.
        table[offset] = (byte) ((known & told & UNITS) == 0 ? known : known & ~KEPT);
      }
    }
    return reply.size() > ADDRESS;
  }

  /** Whether the replies to a box bring a unit, or free a variable that is unfinished. */
  static boolean hasNews(ClauseSource replies) throws IOException {
    boolean[] any = {false};
    replies.forEach(
        (row, from, to) -> {
          for (int i = from + ADDRESS; i < to; i++) {
            any[0] |= (row[i] & UNITS) != 0 || (row[i] & (UNFINISHED | SHARED)) == UNFINISHED;
          }
        });
    return any[0];
  }

  /** The border of the chunk at that place, from the replies in its box. */
  public static Border borderOf(ClauseSource replies, int place, boolean isFirstPass)
      throws IOException {
    IntList unfinished = new IntList();
    IntList frozen = new IntList();
    IntList units = new IntList();
    IntList kept = new IntList();
    int[] variables = {0};
    replies.forEach(
        (row, from, to) -> {
          for (int i = from + ADDRESS; i < to && row[from + PLACE] == place; i++) {
            int variable = row[from + SLICE] << SLICE_BITS | row[i] >>> FLAG_BITS;
            if ((row[i] & SHARED) != 0) {
              take(variable, row[i], frozen, units);
              variables[0]++;
            } else if ((row[i] & KEPT) != 0) {
              kept.add(variable);
            }
            if ((row[i] & UNFINISHED) != 0) {
              unfinished.add(variable);
            }
          }
        });
    return new Border(variables[0], frozen, units, kept, isFirstPass ? null : unfinished);
  }

  private static void take(int variable, int code, IntList frozen, IntList units) {
    if ((code & UNITS) == 0 || (code & KEPT) != 0) {
      frozen.add(variable);
    }
    if ((code & TRUE) != 0) {
      units.add(variable);
    }
    if ((code & FALSE) != 0) {
      units.add(-variable);
    }
  }
}
