package org.cnfold.store;

import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.core.ClauseSink;

/** Bytes of any length, kept for later in a {@link Spill}. Closing discards them. */
public final class Spool extends OutputStream {
  private static final int PIECE_BYTES = 1 << 12;
  private static final int BUFFER_BYTES = 1 << 18;

  private final Spill spill;
  private final byte[] piece = new byte[PIECE_BYTES];
  private final int[] row = new int[PIECE_BYTES / Integer.BYTES];
  private int filled;
  private long size;

  public Spool(Workspace workspace) {
    spill = new Spill(workspace, 1, BUFFER_BYTES);
  }

  public long size() {
    return size;
  }

  @Override
  public void write(int value) throws IOException {
    piece[filled] = (byte) value;
    advance(1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int step = Math.min(length - done, PIECE_BYTES - filled);
      System.arraycopy(bytes, offset + done, piece, filled, step);
      advance(step);
      done += step;
    }
  }

  private void advance(int bytes) throws IOException {
    filled += bytes;
    size += bytes;
    if (filled == PIECE_BYTES) {
      Block.asInts(piece).get(row);
      spill.add(0, row, 0, row.length);
      filled = 0;
    }
  }

  /** Writes all the bytes so far to {@code out}. */
  public void copyTo(OutputStream out) throws IOException {
    byte[] bytes = new byte[PIECE_BYTES];
    ClauseSink copy =
        (ints, from, to) -> {
          Block.asInts(bytes).put(ints, from, to - from);
          out.write(bytes);
        };
    spill.bucket(0).forEach(copy);
    out.write(piece, 0, filled);
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }
}
