package org.cnfold.cnf.dimacs;

import org.cnfold.base.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A comment that names the bits of a value, as CBMC's {@code c main::1::x!0@1#2 12 -13 TRUE} does.
 *
 * @param bits a literal for each, lowest first, or 0 for a constant
 */
public record BitsLine(String name, IntList bits) {
  /** Null if the comment, which starts with its {@code c}, is of any other form. */
  static @Nullable BitsLine of(String comment) {
    String words = comment.substring(1).strip();
    String name = words.substring(0, endOfWord(words, 0));
    if (!name.contains("::") && !name.contains("#")) {
      return null;
    }
    String rest = words.substring(name.length()).strip();
    IntList bits = new IntList();
    for (int from = 0, end; from < rest.length(); from = end + 1) {
      end = endOfWord(rest, from);
      bits.add(literalOf(rest.substring(from, end)));
    }
    return new BitsLine(name, bits);
  }

  private static int endOfWord(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) > ' ') {
      end++;
    }
    return end;
  }

  /** 0 for a word that is no literal. */
  private static int literalOf(String word) {
    int digits = word.startsWith("-") ? 1 : 0;
    long value = 0;
    for (int at = digits; at < word.length(); at++) {
      char digit = word.charAt(at);
      value = 10 * value + digit - '0';
      if (!Lexer.isDigit(digit) || value > Integer.MAX_VALUE) {
        return 0;
      }
    }
    return (int) (digits == 0 ? value : -value);
  }
}
