package org.cnfold.cnf.dimacs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The quick path of parsing: short numbers between ASCII blanks. It stops before anything else. */
final class PlainScanner {
  /**
   * It looks at a sign, ten digits and a separator, at most, and so stops this far from the end.
   */
  static final int MARGIN = 16;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  // What the latest scan left: where it stopped, and its counts of line ends and literals.
  int position;
  int lines;
  int size;

  /** The highest variable of all scans. */
  int highest;

  /** Whether any scan met a clause that another follows on its line. */
  boolean sharesLine;

  /**
   * Scans {@code text[from..to)}, which must go on for {@link #MARGIN} bytes. Adds literals after
   * the first {@link #size}, and notes from {@code ends[1]} on where clauses end. Returns how many
   * did.
   */
  int scan(byte[] text, int from, int to, int[] target, int[] ends, int mostClauses) {
    int at = from;
    int count = size;
    int top = highest;
    int lineEnds = 0;
    int closed = 0;
    while (at < to && count < target.length && closed < mostClauses) {
      long word = (long) EIGHT_BYTES.get(text, at) ^ 0x3030303030303030L;
      long others = ((word + 0x7676767676767676L) | word) & 0x8080808080808080L;
      // The next number waits only for this length, so that does not wait for the sign.
      int length = Long.numberOfTrailingZeros(others & ~0xFFL) >>> 3;
      int first = ((int) word & 0xFF) ^ '0';
      // Signs are as good as random, so they are handled with no branch.
      int minus = ((first ^ '-') - 1) >>> 31;
      if (((int) others >>> 7 & 1) != minus || length == minus) {
        if (first != ' ' && first != '\t') {
          break;
        }
        at++;
        continue;
      }
      long value = decimal((word & ~(0xFFL * minus)) << (64 - 8 * length));
      int end = at + length;
      int after = text[end];
      for (; Lexer.isDigit(after) && end - at < 11; after = text[++end]) {
        value = value * 10 + (after - '0');
      }
      // Nor can the ends of clauses be predicted, where their lengths vary.
      int endsLine = (((after ^ '\n') & 0xFF) - 1) >>> 31;
      int step = after + endsLine * (' ' - '\n') == ' ' ? 1 : rareSeparatorWidth(text, end);
      if (step == 0 || value > Integer.MAX_VALUE || value < minus) {
        break;
      }
      at = end + step;
      lineEnds += endsLine + step - 1;
      int isZero = (int) ((value - 1) >>> 63);
      top = Math.max(top, (int) value);
      target[count] = ((int) value ^ -minus) + minus;
      count += 1 - isZero;
      ends[closed + 1] = count;
      closed += isZero;
      if (isZero > endsLine + step - 1) {
        sharesLine |= numberFollows(text, at, to + MARGIN - 1);
      }
    }
    position = at;
    lines = lineEnds;
    size = count;
    highest = top;
    return closed;
  }

  private static boolean numberFollows(byte[] text, int from, int last) {
    int at = from;
    while (at < last && (text[at] == ' ' || text[at] == '\t')) {
      at++;
    }
    return at < last && (text[at] == '-' || Lexer.isDigit(text[at]));
  }

  private static int rareSeparatorWidth(byte[] text, int at) {
    return text[at] == '\t' ? 1 : (text[at] == '\r' && text[at + 1] == '\n') ? 2 : 0;
  }

  /** The value of eight digits, one to a byte, the most significant in the lowest. */
  private static long decimal(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }
}
