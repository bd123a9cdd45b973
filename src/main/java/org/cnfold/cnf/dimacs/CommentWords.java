package org.cnfold.cnf.dimacs;

import java.io.IOException;
import java.io.OutputStream;

/** Watches a comment of any length go by, and notes what kinds of word follow its opening. */
final class CommentWords extends OutputStream {
  private final OutputStream copy;
  private final Listener listener;
  private final StringBuilder word = new StringBuilder();
  private int openingWords;
  private long count;
  private long integers;
  private long numbers;
  private long firstZero = -1;
  private long first;
  private long largest;

  private boolean secondHasDigit;
  private boolean lastIsZero;

  /** Hears of each word after the opening. */
  @FunctionalInterface
  interface Listener {
    /** {@code variable} is its magnitude if it and all before it are integers, and otherwise 0. */
    void hear(long index, CharSequence word, long variable) throws IOException;
  }

  /** Copies the line, and passes over that many words. */
  CommentWords(OutputStream copy, int openingWords, Listener listener) {
    this.listener = listener;
    this.copy = copy;
    this.openingWords = openingWords;
  }

  /** Whether a byte separates words: a blank or a part of a no-break space. */
  static boolean separates(int next) {
    return (next & 0xFF) <= ' ' || (next & 0xFF) == 0xC2 || (next & 0xFF) == 0xA0;
  }

  @Override
  public void write(int next) throws IOException {
    copy.write(next);
    if (separates(next)) {
      endWord();
    } else if (word.length() < Lexer.LONGEST_WORD) {
      word.append((char) (next & 0xFF));
    }
  }

  private void endWord() throws IOException {
    if (word.isEmpty()) {
      return;
    }
    if (openingWords > 0) {
      openingWords--;
    } else {
      note(variable(), isNumber());
    }
    word.setLength(0);
  }

  private void note(long variable, boolean number) throws IOException {
    first = count == 0 ? variable : first;

    secondHasDigit |= count == 1 && word.chars().anyMatch(Lexer::isDigit);
    lastIsZero = variable == 0;
    firstZero = variable == 0 && firstZero < 0 ? count : firstZero;
    integers += variable >= 0 && integers == count ? 1 : 0;
    numbers += number ? 1 : 0;
    largest = integers > count ? Math.max(largest, variable) : largest;
    listener.hear(count, word, integers > count ? variable : 0);
    count++;
  }

  /** The word's magnitude, up to 2^31, if it is an integer; otherwise -1. */
  private long variable() {
    int from = word.charAt(0) == '-' || word.charAt(0) == '+' ? 1 : 0;
    long value = from == word.length() ? -1 : 0;
    for (int i = from; i < word.length() && value >= 0; i++) {
      value =
          Lexer.isDigit(word.charAt(i))
              ? Math.min(value * 10 + word.charAt(i) - '0', 1L << 31)
              : -1;
    }
    return value;
  }

  // Weights are decimals, fractions or complex numbers.
  private boolean isNumber() {
    boolean digit = false;
    for (int i = 0; i < word.length(); i++) {
      if ("0123456789+-./eEi".indexOf(word.charAt(i)) < 0) {
        return false;
      }
      digit |= Lexer.isDigit(word.charAt(i));
    }
    return digit;
  }

  long count() {
    return count;
  }

  boolean areNumbers() {
    return count > 0 && numbers == count;
  }

  /** Whether they are integers closed by 0. */
  boolean areList() {
    return count > 0 && integers == count && firstZero == count - 1;
  }

  /** Whether they are integers that only the line's end closes. */
  boolean areOpenList() {
    return count > 0 && integers == count && firstZero < 0;
  }

  /** Whether they start as a list, whatever follows its 0. */
  boolean startWithList() {
    return firstZero >= 0 && firstZero < integers;
  }

  boolean endInZero() {
    return lastIsZero;
  }

  /** The variable, if they start with a literal and a weight of any kind; otherwise 0. */
  long weighedVariable() {
    return secondHasDigit || (count > 2 && lastIsZero) ? Math.max(first, 0) : 0;
  }

  /** Among the integers that they start with. */
  long largest() {
    return largest;
  }
}
