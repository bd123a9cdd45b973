package org.cnfold.mine.kernel;

import java.util.Arrays;

/**
 * Transactions as vertical bitsets: one column an item, one bit a row, 32 rows a word.
 *
 * <p>Each word has an array of its own, with an int for every column. So one sweep counts all
 * items, and words in which no row matters are skipped whole. The rows of a word weigh the same.
 */
public final class BitMatrix {
  /** Supports and ranks of this many columns fill the L1 cache. */
  public static final int MOST_COLUMNS = 1 << BitsetKernel.RANK_BITS;

  /** With weights below 16, every support then fits a key. */
  public static final int MOST_ROWS = 1 << 15;

  private int[][] words = new int[8][];
  private int[] weights = new int[8];
  private int wordCount;
  private int columns;
  private int capacity;

  /** Empties the matrix, and gives it columns now and room for more. */
  public void reset(int columnCount, int mostColumns) {
    if (mostColumns > capacity) {
      capacity = mostColumns;
      Arrays.fill(words, null);
    }
    wordCount = 0;
    columns = columnCount;
  }

  /** Adds 32 empty rows of that weight. */
  public void addWord(int weight) {
    if (wordCount == words.length) {
      words = Arrays.copyOf(words, 2 * wordCount);
      weights = Arrays.copyOf(weights, 2 * wordCount);
    }
    if (words[wordCount] == null) {
      words[wordCount] = new int[capacity];
    } else {
      Arrays.fill(words[wordCount], 0, columns, 0);
    }
    weights[wordCount++] = weight;
  }

  /** Adds an empty column, and returns it. */
  public int addColumn() {
    for (int word = 0; word < wordCount; word++) {
      words[word][columns] = 0;
    }
    return columns++;
  }

  public int columns() {
    return columns;
  }

  public int words() {
    return wordCount;
  }

  public int[] word(int word) {
    return words[word];
  }

  /** What each row of the word weighs. */
  public int weight(int word) {
    return weights[word];
  }

  public void set(int row, int column) {
    words[row >>> 5][column] |= 1 << row;
  }
}
