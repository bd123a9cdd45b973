package org.cnfold.expand;

import java.io.IOException;
import java.io.OutputStream;

/** Writes the steps of a DRAT proof, as text or in the binary form. */
final class DratOutput {
  /** Room for a step's prefix, or for a literal and what follows it. */
  private static final int TOKEN_BYTES = 16;

  /** drat-trim takes a proof for text if its first 12 bytes could be text. */
  private static final int GUESSED_BYTES = 12;

  private final OutputStream out;
  private final boolean binary;
  private final byte[] buffer = new byte[1 << 16];
  private int size;
  private boolean started;

  DratOutput(OutputStream out, boolean binary) {
    this.out = out;
    this.binary = binary;
  }

  /** Adds a clause with its last literal first: checkers take the first as the RAT pivot. */
  void add(int[] literals, int from, int to) throws IOException {
    started = true;
    makeRoom();
    if (binary) {
      buffer[size++] = 'a';
    }
    if (from < to) {
      put(literals[to - 1]);
    }
    finishStep(literals, from, to - 1);
  }

  /** Deletes one copy of a clause. */
  void delete(int[] literals, int from, int to) throws IOException {
    if (binary && !started && to - from >= GUESSED_BYTES - 1) {
      // A "d" and a long clause could pass for text, but an "a" never does.
      add(literals, from, to);
      delete(literals, from, to);
    }
    started = true;
    makeRoom();
    buffer[size++] = 'd';
    if (!binary) {
      buffer[size++] = ' ';
    }
    finishStep(literals, from, to);
  }

  private void finishStep(int[] literals, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      put(literals[i]);
    }
    if (binary) {
      buffer[size++] = 0;
    } else {
      buffer[size++] = '0';
      buffer[size++] = '\n';
    }
  }

  private void put(int literal) throws IOException {
    makeRoom();
    if (binary) {
      putBinary(literal);
    } else {
      putText(literal);
    }
  }

  private void putBinary(int literal) {
    long code = 2 * Math.abs((long) literal) + (literal < 0 ? 1 : 0);
    for (; code >= 0x80; code >>= 7) {
      buffer[size++] = (byte) (code | 0x80);
    }
    buffer[size++] = (byte) code;
  }

  private void putText(int literal) {
    if (literal < 0) {
      buffer[size++] = '-';
    }
    int variable = Math.abs(literal);
    for (long power = 1; power <= variable; power *= 10) {
      size++;
    }
    for (int at = size; variable > 0; variable /= 10) {
      buffer[--at] = (byte) ('0' + variable % 10);
    }
    buffer[size++] = ' ';
  }

  private void makeRoom() throws IOException {
    if (size > buffer.length - TOKEN_BYTES) {
      out.write(buffer, 0, size);
      size = 0;
    }
  }

  void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
    out.flush();
  }
}
