package org.cnfold.io;

import java.io.IOException;
import java.io.OutputStream;

/** Counts the bytes on their way to a stream, which it leaves open. */
public final class CountingStream extends OutputStream {
  private final OutputStream out;
  private long count;

  public CountingStream(OutputStream out) {
    this.out = out;
  }

  public long count() {
    return count;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    count++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    count += length;
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
