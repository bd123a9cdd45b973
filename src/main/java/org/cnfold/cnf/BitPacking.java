package org.cnfold.cnf;

import java.util.Arrays;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.IntList;

/**
 * Packs clauses into ints: their lengths and then their literals, each in as many bits as the range
 * within this block needs. That about halves a block, in less time than writing the other half.
 *
 * <p>Values are laid out in 32 rows, and each column is packed by itself (Lemire and Boytsov,
 * 2015). So a whole row takes the same shifts, and the JVM makes vector code of it. It does that
 * only where all arrays have the same index, which is why rows are copied out.
 */
final class BitPacking {
  /** Before each sequence: its count, its least code, and its bits. */
  private static final int HEADER = 3;

  private static final int ROWS = Integer.SIZE;

  /** Three rows of so many columns stay in the L1 cache. */
  private static final int MOST_COLUMNS = 1 << 11;

  private final IntList lengths = new IntList();
  private int[] row = {};
  private int[] low = {};
  private int[] high = {};

  /** The room that packing needs. */
  static int mostInts(Clauses clauses) {
    return 2 * (HEADER + ROWS) + clauses.size() + clauses.literalCount();
  }

  /** Returns the number of ints written, of which the first is the number of clauses. */
  int pack(Clauses clauses, int[] words) {
    lengths.resize(clauses.size());
    subtract(clauses.bounds(), lengths.array(), clauses.size());
    int at = pack(lengths.array(), clauses.size(), 0, words, 0);
    return pack(clauses.array(), clauses.literalCount(), 1, words, at);
  }

  private static void subtract(int[] bounds, int[] lengths, int count) {
    for (int i = 0; i < count; i++) {
      lengths[i] = bounds[i + 1] - bounds[i];
    }
  }

  // With a sign bit, a variable's literals are neighbours. With the top bit flipped, codes compare.
  private static int code(int value, int signBits) {
    return (value << signBits) ^ (value >> 31) ^ Integer.MIN_VALUE;
  }

  private int pack(int[] values, int count, int signBits, int[] words, int start) {
    int across = Math.min(MOST_COLUMNS, count);
    allowColumns(across);
    Arrays.fill(low, 0, across, Integer.MAX_VALUE);
    Arrays.fill(high, 0, across, Integer.MIN_VALUE);
    for (int from = 0; from < count; from += across) {
      widen(row, low, high, takeRow(values, from, count, across), signBits);
    }
    int least = leastOf(low, across);
    int most = mostOf(high, across);
    int bits = count == 0 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(most - least);
    words[start] = count;
    words[start + 1] = least;
    words[start + 2] = bits;
    int at = start + HEADER;
    for (int from = 0; from < count && bits > 0; ) {
      int columns = columnsFor(count - from);
      Arrays.fill(low, 0, columns, 0);
      for (int shift = 0, i = 0; i < ROWS; i++, from += columns, shift = (shift + bits) & 31) {
        int width = takeRow(values, from, count, columns);
        encode(row, width, signBits);
        Arrays.fill(row, width, columns, least);
        deposit(row, low, high, columns, least, shift);
        if (shift + bits >= Integer.SIZE) {
          System.arraycopy(low, 0, words, at, columns);
          at += columns;
          swap();
        }
      }
    }
    return at;
  }

  private static int leastOf(int[] values, int count) {
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, values[i]);
    }
    return least;
  }

  private static int mostOf(int[] values, int count) {
    int most = Integer.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      most = Math.max(most, values[i]);
    }
    return most;
  }

  private static int columnsFor(int values) {
    return Math.min(MOST_COLUMNS, Arithmetic.ceilDiv(values, ROWS));
  }

  /** Returns how many values there were. */
  private int takeRow(int[] values, int from, int count, int columns) {
    int width = Math.max(0, Math.min(columns, count - from));
    System.arraycopy(values, Math.min(from, count), row, 0, width);
    return width;
  }

  private void allowColumns(int columns) {
    if (columns > row.length) {
      row = new int[Math.min(MOST_COLUMNS, 2 * columns)];
      low = new int[row.length];
      high = new int[row.length];
    }
  }

  private void swap() {
    int[] other = low;
    low = high;
    high = other;
  }

  private static void encode(int[] row, int width, int signBits) {
    for (int i = 0; i < width; i++) {
      row[i] = code(row[i], signBits);
    }
  }

  private static void widen(int[] row, int[] least, int[] most, int width, int signBits) {
    for (int i = 0; i < width; i++) {
      int code = code(row[i], signBits);
      least[i] = Math.min(least[i], code);
      most[i] = Math.max(most[i], code);
    }
  }

  private static void deposit(int[] row, int[] low, int[] high, int width, int least, int shift) {
    int rest = 31 - shift;
    for (int i = 0; i < width; i++) {
      int value = row[i] - least;
      low[i] |= value << shift;
      high[i] = value >>> 1 >>> rest;
    }
  }

  /** Makes {@code clauses} what was packed. */
  void unpack(int[] words, Clauses clauses) {
    int size = words[0];
    clauses.resize(size, clauses.literalCount());
    int at = unpack(words, 0, 0, clauses.bounds(), 1);
    addUp(clauses.bounds(), size);
    clauses.resize(size, words[at]);
    unpack(words, at, 1, clauses.array(), 0);
  }

  private static void addUp(int[] bounds, int size) {
    for (int i = 1, end = 0; i <= size; i++) {
      end += bounds[i];
      bounds[i] = end;
    }
  }

  private int unpack(int[] words, int start, int signBits, int[] values, int first) {
    int end = first + words[start];
    int least = words[start + 1] ^ Integer.MIN_VALUE;
    int bits = words[start + 2];
    int at = start + HEADER;
    for (int to = first; to < end; ) {
      int columns = columnsFor(end - to);
      allowColumns(columns);
      // The bits of low that have been used.
      int shift = Integer.SIZE;
      for (int i = 0; i < ROWS; i++, to += columns) {
        boolean needsMore = shift + bits > Integer.SIZE;
        if (needsMore) {
          System.arraycopy(words, at, high, 0, columns);
          at += columns;
        }
        extract(shift == Integer.SIZE ? high : low, columns, shift & 31, bits, least, signBits);
        System.arraycopy(
            row, 0, values, Math.min(to, end), Math.max(0, Math.min(columns, end - to)));
        shift += needsMore ? bits - Integer.SIZE : bits;
        if (needsMore) {
          swap();
        }
      }
    }
    return at;
  }

  private void extract(int[] lower, int width, int shift, int bits, int least, int signBits) {
    int[] upper = high;
    int[] target = row;
    int mask = (int) ((1L << bits) - 1);
    int rest = 31 - shift;
    for (int i = 0; i < width; i++) {
      int code = least + ((lower[i] >>> shift | upper[i] << 1 << rest) & mask);
      target[i] = (code >>> signBits) ^ -(code & signBits);
    }
  }
}
