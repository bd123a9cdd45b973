package org.cnfold.io;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.cnfold.clause.ClauseSink;

/** Writes clauses as DIMACS lines, with no header. Call {@link #flush} at the end. */
public final class ClauseWriter implements ClauseSink {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int SIZE = 1 << 16;
  private static final int EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = 0x3030303030303030L;

  /** Room for a literal or a line end, with the eight-byte stores that overshoot them. */
  private static final int MARGIN = 32;

  private final OutputStream out;
  private final String opening;
  private final boolean opens;
  private final byte[] buffer = new byte[SIZE + MARGIN];
  private int filled;

  public ClauseWriter(OutputStream out) {
    this(out, "");
  }

  /** Starts each line with {@code opening}, as WCNF needs. */
  public ClauseWriter(OutputStream out, String opening) {
    this.out = out;
    this.opening = opening;
    opens = !opening.isEmpty();
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    if (opens) {
      text(opening);
    }
    int at = filled;
    for (int i = from; i < to; i++) {
      at = put(literals[i], at);
      if (at >= SIZE) {
        filled = at;
        drain();
        at = 0;
      }
    }
    buffer[at] = '0';
    buffer[at + 1] = '\n';
    advanceTo(at + 2);
  }

  /** Writes a number and a space. */
  public void literal(int literal) throws IOException {
    advanceTo(put(literal, filled));
  }

  /** Writes a number alone. */
  public void number(int number) throws IOException {
    advanceTo(put(number, filled) - 1);
  }

  /** Writes ASCII. */
  public void text(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      buffer[filled] = (byte) text.charAt(i);
      advanceTo(filled + 1);
    }
  }

  private int put(int literal, int start) {
    buffer[start] = '-';
    int at = start + (literal >>> 31);
    int variable = Math.abs(literal);
    if (variable < EIGHT_DIGITS) {
      at = putShort(variable, at);
    } else {
      at = putEight(variable % EIGHT_DIGITS, putShort(variable / EIGHT_DIGITS, at));
    }
    buffer[at] = ' ';
    return at + 1;
  }

  private int putShort(int value, int at) {
    long digits = digits(value);
    int leadingZeros = Long.numberOfTrailingZeros(digits | 1L << 56) >>> 3;
    EIGHT_BYTES.set(buffer, at, (digits | ZEROS) >>> (8 * leadingZeros));
    return at + 8 - leadingZeros;
  }

  private int putEight(int value, int at) {
    EIGHT_BYTES.set(buffer, at, digits(value) | ZEROS);
    return at + 8;
  }

  /** Eight digits, one to a byte, the most significant in the lowest. All lanes divide at once. */
  private static long digits(int value) {
    long fours = value / 10_000 | (long) (value % 10_000) << 32;
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
    long pairs = hundreds | (fours - 100 * hundreds) << 16;
    long tens = ((pairs * 103) >>> 10) & 0x000F000F000F000FL;
    return tens | (pairs - 10 * tens) << 8;
  }

  private void advanceTo(int end) throws IOException {
    filled = end;
    if (filled >= SIZE) {
      drain();
    }
  }

  /** Hands the buffer to the stream. */
  public void drain() throws IOException {
    out.write(buffer, 0, filled);
    filled = 0;
  }

  /** Writes what is buffered and flushes the stream, which stays open. */
  public void flush() throws IOException {
    drain();
    out.flush();
  }
}
