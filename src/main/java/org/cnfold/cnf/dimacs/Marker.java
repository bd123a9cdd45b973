package org.cnfold.cnf.dimacs;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Locale;
import org.cnfold.base.BadInputException;

/**
 * The comment that opens every reduced or simplified file.
 *
 * @param lastOriginal the input's highest variable
 * @param firstFresh the lowest number that a fresh variable can have; at most 2^31
 * @param keepsCount whether the file has as many models as its input
 * @param map the digest of the map if the file is simplified, and otherwise empty
 */
public record Marker(int lastOriginal, long firstFresh, boolean keepsCount, String map) {
  public static final String OPENING = "c cnfold format=";
  private static final int REDUCED = 1;

  /** Releases that know only reduced files refuse a later format, and so cannot misread this. */
  private static final int SIMPLIFIED = 2;

  private static final int SIMPLIFIED_WITH_COUNT = 3;

  private static final int DIGEST_LENGTH = 32;

  public Marker {
    if (lastOriginal < 0 || firstFresh <= lastOriginal || firstFresh > 1L << 31) {
      throw new IllegalArgumentException("fresh variables must lie above the original ones");
    }
  }

  /** That of a reduced file. */
  public Marker(int lastOriginal, long firstFresh, boolean keepsCount) {
    this(lastOriginal, firstFresh, keepsCount, "");
  }

  public static Marker ofSimplified(int originals, boolean keepsCount, String map) {
    return new Marker(originals, originals + 1L, keepsCount, map);
  }

  public boolean isSimplified() {
    return !map.isEmpty();
  }

  /** The comment, with no line end. */
  public String line() {
    String flag = keepsCount ? " keep-count" : "";
    if (isSimplified()) {
      int format = keepsCount ? SIMPLIFIED_WITH_COUNT : SIMPLIFIED;
      return OPENING + format + " simplified originals=" + lastOriginal + " map=" + map + flag;
    }

    return OPENING + REDUCED + " originals=" + lastOriginal + " first-fresh=" + firstFresh + flag;
  }

  /** Reads the marker at the lexer's position. */
  static Marker read(Lexer lexer) throws IOException {
    lexer.word();
    lexer.word();
    try {
      long format = field(lexer, "format=");
      if (format > SIMPLIFIED_WITH_COUNT) {
        throw lexer.error(
            "a later cnfold wrote this file, in format %s. This one reads formats up to %s, so upgrade it."
                .formatted(format, SIMPLIFIED_WITH_COUNT));
      }
      if (format >= SIMPLIFIED) {
        return readSimplified(lexer, format == SIMPLIFIED_WITH_COUNT);
      }
      int lastOriginal = Math.toIntExact(field(lexer, "originals="));
      long firstFresh = field(lexer, "first-fresh=");
      String flag = lexer.word();
      if (format == REDUCED && (flag.isEmpty() || flag.equals("keep-count")) && lexer.atLineEnd()) {
        return new Marker(lastOriginal, firstFresh, !flag.isEmpty());
      }
      throw damaged(lexer);
    } catch (IllegalArgumentException | ArithmeticException badNumber) {
      throw damaged(lexer);
    }
  }

  private static Marker readSimplified(Lexer lexer, boolean keepsCount) throws IOException {
    text(lexer, "simplified");
    int originals = Math.toIntExact(field(lexer, "originals="));
    String map = text(lexer, "map=");
    if (keepsCount) {
      text(lexer, "keep-count");
    }
    if (map.length() != DIGEST_LENGTH || !lexer.atLineEnd()) {
      throw damaged(lexer);
    }
    return ofSimplified(
        originals, keepsCount, HexFormat.of().formatHex(HexFormat.of().parseHex(map)));
  }

  private static long field(Lexer lexer, String key) throws IOException {
    return Long.parseLong(text(lexer, key));
  }

  private static String text(Lexer lexer, String key) throws IOException {
    String word = lexer.word().toLowerCase(Locale.ROOT);
    if (!word.startsWith(key)) {
      throw damaged(lexer);
    }
    return word.substring(key.length());
  }

  private static BadInputException damaged(Lexer lexer) {
    return lexer.error("the 'c cnfold' line is damaged. Restore it, or reduce the original again.");
  }
}
