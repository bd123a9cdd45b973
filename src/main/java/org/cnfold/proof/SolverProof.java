package org.cnfold.proof;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.cnfold.clause.IntList;
import org.cnfold.message.Messages;
import org.cnfold.message.Monitor;

/** Reads a solver's proof as a stream, and writes it on in the form that was asked for. */
public final class SolverProof {
  private static final int END = -1;

  private final InputStream in;
  private final String name;
  private final Monitor monitor;
  private final byte[] buffer = new byte[1 << 16];
  private final IntList clause = new IntList();
  private int position;
  private int limit;
  private boolean binary;
  private long steps;

  /** {@code name} is what messages call it. The monitor advances by bytes. */
  public SolverProof(InputStream in, String name, Monitor monitor) throws IOException {
    this.in = in;
    this.name = name;
    this.monitor = monitor;
    peek();
    // A zero byte ends each binary step. Text has none, and never starts with an "a".
    binary = buffer[0] == 'a';
    for (int i = 0; i < limit; i++) {
      binary |= buffer[i] == 0;
    }
  }

  /** Copies DRAT, as text or binary. */
  public void copyDrat(ProofSteps target) throws IOException {
    while (hasStep()) {
      boolean deletes = takes('d');
      if (binary && !deletes && !takes('a')) {
        throw fault("DRAT");
      }
      readClause("DRAT");
      if (deletes) {
        target.delete(clause.array(), 0, clause.size());
      } else {
        target.add(clause.array(), 0, clause.size());
      }
    }
    target.flush();
  }

  /** Copies LRAT text, with {@code shift} added to each clause number. */
  public void copyLrat(OutputStream out, long shift) throws IOException {
    String format = "LRAT text";
    if (binary) {
      throw fault(format);
    }
    LratLines lines = new LratLines(out);
    while (hasStep()) {
      long own = number(format);
      if (own < 0) {
        throw fault(format);
      }
      skipBlanks();
      if (takes('d')) {
        for (long number = number(format); number != 0; number = number(format)) {
          lines.delete(own + shift, number + shift);
        }
        continue;
      }
      readClause(format);
      lines.add(own + shift, clause.array(), 0, clause.size());
      if (peek() == '\n') {
        throw fault(format);
      }
      for (long hint = number(format); hint != 0; hint = number(format)) {
        lines.hint(hint + Long.signum(hint) * shift);
      }
      lines.end();
    }
    lines.flush();
  }

  /** Leaves the first literal last, where the writers look for the pivot. */
  private void readClause(String format) throws IOException {
    clause.clear();
    long pivot = number(format);
    for (long literal = pivot; literal != 0; ) {
      if (Math.abs(literal) > Integer.MAX_VALUE) {
        throw fault(format);
      }
      literal = number(format);
      clause.add((int) (literal == 0 ? pivot : literal));
    }
  }

  private boolean hasStep() throws IOException {
    steps++;
    for (skipBlanks(); !binary && takes('c'); skipBlanks()) {
      while (peek() != '\n' && peek() != END) {
        position++;
      }
    }
    return peek() != END;
  }

  private long number(String format) throws IOException {
    if (binary) {
      long code = 0;
      for (int bits = 0; peek() != END && bits < Long.SIZE; bits += 7) {
        code |= (buffer[position] & 0x7FL) << bits;
        if (buffer[position++] >= 0) {
          return (code & 1) == 0 ? code >>> 1 : -(code >>> 1);
        }
      }
      throw fault(format);
    }
    skipBlanks();
    int sign = takes('-') ? -1 : 1;
    long value = 0;
    int digits = 0;
    for (; peek() >= '0' && peek() <= '9'; digits++) {
      value = 10 * value + buffer[position++] - '0';
    }
    if (digits == 0 || digits > 18) {
      throw fault(format);
    }
    return sign * value;
  }

  private void skipBlanks() throws IOException {
    while (!binary && peek() != END && peek() <= ' ') {
      position++;
    }
  }

  private boolean takes(char letter) throws IOException {
    boolean found = peek() == letter;
    position += found ? 1 : 0;
    return found;
  }

  private int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
      monitor.advance(limit);
    }
    return position < limit ? buffer[position] & 0xFF : END;
  }

  private IOException fault(String format) {
    return new IOException(
        name + " is cut short or is not " + format + ", at step " + Messages.count(steps) + ".");
  }
}
