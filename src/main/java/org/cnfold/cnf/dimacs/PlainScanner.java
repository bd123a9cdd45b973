package org.cnfold.cnf.dimacs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The quick path of parsing: short numbers between ASCII blanks. It stops before anything else. */
final class PlainScanner {
  /** It looks at a sign, ten digits and four more bytes, and so stops this far from the end. */
  static final int MARGIN = 16;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** What follows the last literal of nearly every clause. */
  private static final int CLOSING = ' ' | '0' << 8 | '\n' << 16;

  private static final int WINDOWS_CLOSING = ' ' | '0' << 8 | '\r' << 16 | '\n' << 24;

  /** A sign and ten digits. */
  private static final int LONGEST_NUMBER = 11;

  // What the latest scan left: where it stopped, and its counts of line ends and literals.
  int position;
  int lines;
  int size;

  /** The highest variable of all scans. */
  int highest;

  /** Whether any scan met a clause that another follows on its line. */
  boolean sharesLine;

  private int closed;

  /**
   * Scans {@code text[from..to)}, which must go on for {@link #MARGIN} bytes. Adds literals after
   * the first {@link #size}, and notes from {@code ends[1]} on where clauses end. Returns how many
   * did.
   */
  int scan(byte[] text, int from, int to, int[] target, int[] ends, int mostClauses) {
    position = from;
    lines = 0;
    closed = 0;
    do {
      scanUsual(text, to, target, ends, mostClauses);
    } while (position < to
        && size < target.length
        && closed < mostClauses
        && scanOne(text, to, target, ends));
    return closed;
  }

  /** Takes literals for as long as a blank follows each, and with them each {@link #CLOSING}. */
  private void scanUsual(byte[] text, int to, int[] target, int[] ends, int mostClauses) {
    int at = position;
    int count = size;
    int top = highest;
    int clauses = closed;
    while (at < to && count < target.length && clauses < mostClauses) {
      long word = (long) EIGHT_BYTES.get(text, at) ^ 0x3030303030303030L;
      long others = ((word + 0x7676767676767676L) | word) & 0x8080808080808080L;
      // The next number waits only for this length, so that does not wait for the sign.
      int length = Long.numberOfTrailingZeros(others & ~0xFFL) >>> 3;
      // Signs are as good as random, so they are handled with no branch.
      int minus = ((((int) word & 0xFF) ^ '0' ^ '-') - 1) >>> 31;
      long value = decimal((word & ~(0xFFL * minus)) << (64 - 8 * length));
      int end = at + length;
      int after = (int) FOUR_BYTES.get(text, end);
      while (!isBlank((byte) after) && Lexer.isDigit((byte) after) && end - at < LONGEST_NUMBER) {
        value = value * 10 + ((byte) after - '0');
        after = (int) FOUR_BYTES.get(text, ++end);
      }
      if (((int) others >>> 7 & 1) != minus
          || !isBlank((byte) after)
          || value == 0
          || value > Integer.MAX_VALUE) {
        break;
      }
      top = Math.max(top, (int) value);
      target[count++] = ((int) value ^ -minus) + minus;
      at = end + 1;
      // A wrong guess here costs less than making each number wait for the test.
      if ((after & 0xFFFFFF) == CLOSING) {
        at += 2;
        ends[++clauses] = count;
      } else if (after == WINDOWS_CLOSING) {
        at += 3;
        ends[++clauses] = count;
      }
    }
    position = at;
    lines += clauses - closed;
    closed = clauses;
    size = count;
    highest = top;
  }

  /** Takes a blank, or any number with its separator. False if neither comes. */
  private boolean scanOne(byte[] text, int to, int[] target, int[] ends) {
    if (isBlank(text[position])) {
      position++;
      return true;
    }
    int minus = text[position] == '-' ? 1 : 0;
    int end = position + minus;
    long value = 0;
    for (; Lexer.isDigit(text[end]) && end - position < LONGEST_NUMBER; end++) {
      value = value * 10 + (text[end] - '0');
    }
    int last = text[end] == '\r' && text[end + 1] == '\n' ? end + 1 : end;
    boolean endsLine = text[last] == '\n';
    if (end == position
        || value < minus
        || value > Integer.MAX_VALUE
        || !(endsLine || isBlank(text[end]))) {
      return false;
    }
    position = last + 1;
    lines += endsLine ? 1 : 0;
    if (value == 0) {
      ends[++closed] = size;
      sharesLine |= !endsLine && numberFollows(text, position, to + MARGIN - 1);
    } else {
      highest = Math.max(highest, (int) value);
      target[size++] = ((int) value ^ -minus) + minus;
    }
    return true;
  }

  private static boolean numberFollows(byte[] text, int from, int last) {
    int at = from;
    while (at < last && isBlank(text[at])) {
      at++;
    }
    return at < last && (text[at] == '-' || Lexer.isDigit(text[at]));
  }

  private static boolean isBlank(byte character) {
    return character == ' ' || character == '\t';
  }

  /** The value of eight digits, one to a byte, the most significant in the lowest. */
  private static long decimal(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }
}
