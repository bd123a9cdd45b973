package org.cnfold.dimacs.comment;

import java.io.IOException;
import java.util.Locale;
import org.cnfold.dimacs.scan.Lexer;
import org.cnfold.message.BadInputException;

/**
 * The comment that opens every reduced file.
 *
 * @param lastOriginal the input's highest variable
 * @param firstFresh the lowest number that a fresh variable can have; at most 2^31
 * @param keepsCount whether each fresh variable is a function of the original ones
 */
public record Marker(int lastOriginal, long firstFresh, boolean keepsCount) {
  static final String OPENING = "c cnfold format=";
  private static final int FORMAT = 1;

  public Marker {
    if (lastOriginal < 0 || firstFresh <= lastOriginal || firstFresh > 1L << 31) {
      throw new IllegalArgumentException("fresh variables must lie above the original ones");
    }
  }

  /** The comment, with no line end. */
  public String line() {
    String flag = keepsCount ? " keep-count" : "";
    return OPENING + FORMAT + " originals=" + lastOriginal + " first-fresh=" + firstFresh + flag;
  }

  /** Reads the marker at the lexer's position. */
  static Marker read(Lexer lexer) throws IOException {
    lexer.word();
    lexer.word();
    try {
      long format = field(lexer, "format=");
      if (format > FORMAT) {
        throw lexer.error(
            "a later cnfold wrote this file, in format "
                + format
                + ". This one reads format "
                + FORMAT
                + ", so upgrade it.");
      }
      int lastOriginal = Math.toIntExact(field(lexer, "originals="));
      long firstFresh = field(lexer, "first-fresh=");
      String flag = lexer.word();
      if (format == FORMAT && (flag.isEmpty() || flag.equals("keep-count")) && lexer.atLineEnd()) {
        return new Marker(lastOriginal, firstFresh, !flag.isEmpty());
      }
      throw damaged(lexer);
    } catch (IllegalArgumentException | ArithmeticException badNumber) {
      throw damaged(lexer);
    }
  }

  private static long field(Lexer lexer, String key) throws IOException {
    String word = lexer.word().toLowerCase(Locale.ROOT);
    if (!word.startsWith(key)) {
      throw damaged(lexer);
    }
    return Long.parseLong(word.substring(key.length()));
  }

  private static BadInputException damaged(Lexer lexer) {
    return lexer.error("the 'c cnfold' line is damaged. Restore it, or reduce the original again.");
  }
}
