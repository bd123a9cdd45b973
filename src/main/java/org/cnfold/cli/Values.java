package org.cnfold.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cnfold.io.compress.Compression;

/**
 * Parses the values of options that picocli has no type for. Each gives nothing for a wrong one.
 */
final class Values {
  private static final String UNITS = "kmgt";
  private static final int MOST_DECIMALS = 30;

  private Values() {}

  /** A least support, as a count or else as a share of all transactions. */
  record Support(long count, BigDecimal share) {
    /** A share rounds up, exactly. */
    long among(long transactions) {
      return Math.max(
          count,
          share
              .multiply(BigDecimal.valueOf(transactions))
              .setScale(0, RoundingMode.CEILING)
              .longValue());
    }
  }

  static Optional<Long> wholeNumber(String text) {
    try {
      return Optional.of(Long.parseLong(text));
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  static Optional<Long> positive(String text) {
    return wholeNumber(text).filter(value -> value > 0);
  }

  /** The launcher reads the same forms: digits, a unit, and perhaps "b" or "ib". */
  static Optional<Long> bytes(String text) {
    String size = text.toLowerCase(Locale.ROOT);
    int digits = 0;
    while (digits < size.length() && size.charAt(digits) >= '0' && size.charAt(digits) <= '9') {
      digits++;
    }
    Optional<Long> number = wholeNumber(size.substring(0, digits));
    if (digits == size.length()) {
      return number;
    }
    int shift = 10 * (UNITS.indexOf(size.charAt(digits)) + 1);
    boolean known = shift > 0 && List.of("", "b", "ib").contains(size.substring(digits + 1));
    return number
        .filter(value -> known && value <= Long.MAX_VALUE >> shift)
        .map(value -> value << shift);
  }

  /** By its suffix, with or without the dot. */
  static Optional<Compression> compression(String text) {
    String suffix = text.startsWith(".") ? text : "." + text;
    return Optional.of(Compression.of(suffix))
        .filter(kind -> kind.suffix().equalsIgnoreCase(suffix));
  }

  static Optional<Duration> seconds(String text) {
    return Optional.of(text)
        .filter(number -> number.matches("\\d{1,9}(\\.\\d{0,9})?|\\.\\d{1,9}"))
        .map(number -> Duration.ofNanos(new BigDecimal(number).movePointRight(9).longValue()))
        .filter(time -> !time.isZero());
  }

  static Optional<Support> support(String text) {
    if (!text.endsWith("%")) {
      return positive(text).map(count -> new Support(count, BigDecimal.ZERO));
    }
    try {
      BigDecimal share = new BigDecimal(text.substring(0, text.length() - 1)).scaleByPowerOfTen(-2);
      boolean valid =
          share.signum() > 0
              && share.compareTo(BigDecimal.ONE) <= 0
              && share.scale() <= MOST_DECIMALS;
      return valid ? Optional.of(new Support(1, share)) : Optional.empty();
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return Optional.empty();
    }
  }
}
