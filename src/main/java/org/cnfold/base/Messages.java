package org.cnfold.base;

import java.util.HexFormat;

/** Pieces of messages. */
public final class Messages {

  private static final int LONGEST_QUOTE = 40;

  private Messages() {}

  /** The number with commas, in any locale. */
  public static String count(long number) {
    StringBuilder text = new StringBuilder(Long.toString(number));
    for (int at = text.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** With so many places. String.format would add ten milliseconds to a short run. */
  public static String decimal(double number, int places) {
    long unit = Math.round(Math.pow(10, places));
    long units = Math.round(Math.abs(number) * (double) unit);
    return (number < 0 && units > 0 ? "-" : "")
        + units / unit
        + "."
        + Long.toString(unit + units % unit).substring(1);
  }

  public static String percent(long part, long whole) {
    return decimal(100.0 * (double) part / (double) Math.max(1, whole), 1) + "%";
  }

  /** The start of a user's text, in quotes. */
  public static String quote(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "'" + printable(cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  /**
   * A name with dots for its middle, if it has more characters than that. Either end may matter.
   */
  public static String abridge(String name, int most) {
    if (name.codePointCount(0, name.length()) <= most) {
      return name;
    }
    int kept = (most - "...".length()) / 2;
    return name.substring(0, name.offsetByCodePoints(0, kept))
        + "..."
        + name.substring(name.offsetByCodePoints(name.length(), -kept));
  }

  /** The text with escapes for all that a terminal would obey or hide. */
  public static String printable(String text) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (isHidden(next)) {
        result.append("\\u").append(HexFormat.of().toHexDigits(next));
      } else {
        result.append(next);
      }
    }
    return result.toString();
  }

  private static boolean isHidden(char character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}
