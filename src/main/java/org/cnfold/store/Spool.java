package org.cnfold.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cnfold.clause.ClauseSink;
import org.jspecify.annotations.Nullable;

/** Bytes of any length, kept for later in a {@link Spill}. Closing discards them. */
public final class Spool extends OutputStream {
  private static final int PIECE_BYTES = 1 << 12;
  private static final int BUFFER_BYTES = 1 << 18;

  private final Workspace workspace;

  // Most spools stay tiny, so they start with next to nothing.
  private @Nullable Spill spill;
  private byte[] piece = new byte[64];
  private int filled;
  private long size;

  public Spool(Workspace workspace) {
    this.workspace = workspace;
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
      int step = Math.min(length - done, piece.length - filled);
      System.arraycopy(bytes, offset + done, piece, filled, step);
      advance(step);
      done += step;
    }
  }

  private void advance(int bytes) throws IOException {
    filled += bytes;
    size += bytes;
    if (filled == piece.length && filled < PIECE_BYTES) {
      piece = Arrays.copyOf(piece, PIECE_BYTES);
    } else if (filled == PIECE_BYTES) {
      int[] row = new int[PIECE_BYTES / Integer.BYTES];
      ByteBuffer.wrap(piece).asIntBuffer().get(row);
      spill = spill == null ? new Spill(workspace, 1, BUFFER_BYTES) : spill;
      spill.add(0, row, 0, row.length);
      filled = 0;
    }
  }

  /** Writes all the bytes so far to {@code out}. */
  public void copyTo(OutputStream out) throws IOException {
    if (spill != null) {
      byte[] bytes = new byte[PIECE_BYTES];
      ClauseSink copy =
          (ints, from, to) -> {
            ByteBuffer.wrap(bytes).asIntBuffer().put(ints, from, to - from);
            out.write(bytes);
          };
      spill.bucket(0).forEach(copy);
    }
    out.write(piece, 0, filled);
  }

  @Override
  public void close() throws IOException {
    if (spill != null) {
      spill.close();
    }
  }
}
