package org.cnfold.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.jspecify.annotations.Nullable;

/**
 * Clauses, or any other rows of ints, sorted into buckets in one lz4-compressed, checksummed file.
 *
 * <p>A bucket gives its rows back in the order that they came. Its blocks are chained on disk, so
 * memory does not grow with the data. One thread adds, and may do so while it reads another bucket.
 * Several threads may read once nothing is being added.
 */
public final class Spill implements Closeable {
  private static final int LARGEST_BLOCK = 1 << 16;
  private static final int SMALLEST_BLOCK = 64;

  private final Workspace workspace;
  private final Block[] tails;
  private final long[] lastBlocks;
  private final long[] rows;
  private final long[] literals;
  private @Nullable BlockCodec writer;

  /** Shares {@code bufferBytes} among the buckets. Give each some kilobytes, or it gets slow. */
  public Spill(Workspace workspace, int buckets, long bufferBytes) {
    this.workspace = workspace;
    long share = bufferBytes / Integer.BYTES / Math.max(1, buckets);
    int capacity = Math.clamp(share, SMALLEST_BLOCK, LARGEST_BLOCK);
    tails = new Block[buckets];
    Arrays.setAll(tails, _ -> new Block(capacity));
    lastBlocks = new long[buckets];
    Arrays.fill(lastBlocks, BlockCodec.NO_BLOCK);
    rows = new long[buckets];
    literals = new long[buckets];
  }

  public int buckets() {
    return tails.length;
  }

  public long clauses(int bucket) {
    return rows[bucket];
  }

  public long literals(int bucket) {
    return literals[bucket];
  }

  public void add(int bucket, int[] source, int from, int to) throws IOException {
    Block tail = tails[bucket];
    if (!tail.hasRoomFor(to - from)) {
      flush(bucket);
    }
    rows[bucket]++;
    literals[bucket] += to - from;
    if (to - from >= LARGEST_BLOCK) {
      writeInPieces(bucket, source, from, to);
      return;
    }
    tail.add(source, from, to);
    if (tail.isOverfull()) {
      flush(bucket);
    }
  }

  // A block with the negated length announces the pieces. No buffer grows as long as the row.
  private void writeInPieces(int bucket, int[] source, int from, int to) throws IOException {
    write(bucket, new int[] {from - to}, 0, 1);
    for (int at = from; at < to; at += LARGEST_BLOCK) {
      write(bucket, source, at, Math.min(to, at + LARGEST_BLOCK));
    }
  }

  /** Writes out every buffer and frees it for the next phase. */
  public void releaseBuffers() throws IOException {
    for (int bucket = 0; bucket < tails.length; bucket++) {
      flush(bucket);
      tails[bucket].release();
    }
    if (writer != null) {
      writer = new BlockCodec(writer.file());
    }
  }

  private void flush(int bucket) throws IOException {
    Block tail = tails[bucket];
    if (tail.size() > 0) {
      write(bucket, tail.ints(), 0, tail.size());
      tail.clear();
    }
  }

  private void write(int bucket, int[] ints, int from, int to) throws IOException {
    if (writer == null) {
      writer = new BlockCodec(workspace.newFile());
    }
    lastBlocks[bucket] = writer.write(ints, from, to, lastBlocks[bucket]);
  }

  public ClauseSource bucket(int bucket) {
    return sink -> read(bucket, sink);
  }

  private void read(int bucket, ClauseSink sink) throws IOException {
    if (writer != null) {
      BlockCodec reader = new BlockCodec(writer.file());
      long[] chain = new long[16];
      int blocks = 0;
      for (long at = lastBlocks[bucket]; at != BlockCodec.NO_BLOCK; at = reader.previous(at)) {
        if (blocks == chain.length) {
          chain = Arrays.copyOf(chain, 2 * blocks);
        }
        chain[blocks++] = at;
      }
      Block block = new Block(0);
      Clauses batch = new Clauses();
      while (blocks > 0) {
        reader.read(chain[--blocks], block);
        if (block.ints()[0] >= 0) {
          block.copyTo(batch);
          sink.acceptAll(batch);
          continue;
        }
        int[] row = new int[-block.ints()[0]];
        for (int at = 0; at < row.length; at += block.size()) {
          reader.read(chain[--blocks], block);
          System.arraycopy(block.ints(), 0, row, at, block.size());
        }
        sink.accept(row, 0, row.length);
      }
    }
    tails[bucket].forEach(sink);
  }

  @Override
  public void close() throws IOException {
    for (Block tail : tails) {
      tail.release();
    }
    if (writer != null) {
      writer.file().close();
    }
  }
}
