package org.cnfold.cnf;

import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.base.Digits;

/** Writes clauses as DIMACS lines, with no header. Call {@link #flush} at the end. */
public final class ClauseWriter implements ClauseSink {

  private static final int SIZE = 1 << 16;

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

  // One flat loop, since a clause is too short to repay the start of another.
  @Override
  public void acceptAll(Clauses batch) throws IOException {
    if (opens) {
      ClauseSink.super.acceptAll(batch);
      return;
    }
    int[] literals = batch.array();
    int[] bounds = batch.bounds();
    int at = filled;
    for (int clause = 0, i = 0, size = batch.size(); clause < size; ) {
      if (i < bounds[clause + 1]) {
        at = put(literals[i++], at);
      } else {
        buffer[at++] = '0';
        buffer[at++] = '\n';
        clause++;
      }
      if (at >= SIZE) {
        advanceTo(at);
        at = 0;
      }
    }
    filled = at;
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
    int end = Digits.put(literal, buffer, start);
    buffer[end] = ' ';
    return end + 1;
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
