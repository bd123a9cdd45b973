package org.cnfold.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Future;

/** Reads the next block on another thread, so that decompression runs beside the parser. */
final class ReadAhead extends BlockInput {
  private static final int BLOCK = 1 << 18;

  private final InputStream in;
  private final Background background = new Background("cnfold-decompress");
  private byte[] current = new byte[BLOCK];
  private byte[] next = new byte[BLOCK];
  private Future<Integer> pending;
  private int position;
  private int limit;
  private boolean ended;

  ReadAhead(InputStream in) {
    this.in = in;
    pending = startReading(next);
  }

  private Future<Integer> startReading(byte[] block) {
    return background.start(() -> in.readNBytes(block, 0, BLOCK));
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (position == limit && !ended) {
      swap();
    }
    if (position == limit) {
      return -1;
    }
    int step = Math.min(length, limit - position);
    System.arraycopy(current, position, bytes, offset, step);
    position += step;
    return step;
  }

  private void swap() throws IOException {
    limit = Background.await(pending);
    position = 0;
    byte[] used = current;
    current = next;
    next = used;
    ended = limit < BLOCK;
    if (!ended) {
      pending = startReading(next);
    }
  }

  /** Does not wait: after an error the thread may be stuck on a pipe that never ends. */
  @Override
  public void close() {
    var _ = background.finishWith(in);
  }
}
