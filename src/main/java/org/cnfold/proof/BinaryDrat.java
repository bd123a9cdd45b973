package org.cnfold.proof;

import java.io.IOException;
import java.io.OutputStream;

/** DRAT with a letter for each step, and seven bits of a literal to a byte. */
public final class BinaryDrat implements ProofSteps {
  /** Room for a literal, the 0 after it and the next step's letter. */
  private static final int TOKEN_BYTES = 16;

  /** drat-trim takes a proof for text if its first 12 bytes could be text. */
  private static final int GUESSED_BYTES = 12;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;
  private boolean started;

  public BinaryDrat(OutputStream out) {
    this.out = out;
  }

  // Checkers take the first literal as the pivot.
  @Override
  public void add(int[] literals, int from, int to) throws IOException {
    start('a');
    if (from < to) {
      put(literals[to - 1]);
    }
    finish(literals, from, to - 1);
  }

  @Override
  public void delete(int[] literals, int from, int to) throws IOException {
    if (!started && to - from >= GUESSED_BYTES - 1) {
      // A "d" and a long clause could pass for text, but an "a" never does.
      add(literals, from, to);
      delete(literals, from, to);
    }
    start('d');
    finish(literals, from, to);
  }

  private void start(char letter) throws IOException {
    started = true;
    makeRoom();
    buffer[size++] = (byte) letter;
  }

  private void finish(int[] literals, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      put(literals[i]);
    }
    buffer[size++] = 0;
  }

  private void put(int literal) throws IOException {
    makeRoom();
    long code = 2 * Math.abs((long) literal) + (literal < 0 ? 1 : 0);
    for (; code >= 0x80; code >>= 7) {
      buffer[size++] = (byte) (code | 0x80);
    }
    buffer[size++] = (byte) code;
  }

  private void makeRoom() throws IOException {
    if (size > buffer.length - TOKEN_BYTES) {
      out.write(buffer, 0, size);
      size = 0;
    }
  }

  @Override
  public void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
    out.flush();
  }
}
