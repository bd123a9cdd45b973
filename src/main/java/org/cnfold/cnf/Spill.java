package org.cnfold.cnf;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.IntList;
import org.cnfold.base.IoAction;
import org.cnfold.base.ScratchFile;
import org.cnfold.base.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Clauses, or any other rows of ints, sorted into buckets in one packed, checksummed file.
 *
 * <p>A bucket gives its rows back in the order that they came. Its blocks are chained on disk, so
 * memory does not grow with the data. One thread adds, and may do so while it reads another bucket.
 * Any thread may read a bucket to which nothing is being added.
 */
public final class Spill implements Closeable {
  private static final long NO_BLOCK = -1;
  private static final int LARGEST_BLOCK = 1 << 15;
  private static final int SMALLEST_BLOCK = 64;

  /** Sorting a batch pays if a bucket usually gets so many of its rows. */
  private static final int SHORTEST_RUN = 8;

  private final ScratchFile file;
  private final Block[] tails;
  private final long[] lastBlocks;
  private final long[] rows;
  private final long[] literals;
  private BlockCodec writer = new BlockCodec();
  private Clauses outgoing = new Clauses();

  /** Shares {@code bufferBytes} among the buckets. Give each some kilobytes, or it gets slow. */
  public Spill(Workspace workspace, int buckets, long bufferBytes) {
    file = new ScratchFile(workspace);
    long share = bufferBytes / Integer.BYTES / Math.max(1, buckets);
    int capacity = Arithmetic.clamp(share, SMALLEST_BLOCK, LARGEST_BLOCK);
    tails = new Block[buckets];
    Arrays.setAll(tails, bucket -> new Block(capacity));
    lastBlocks = new long[buckets];
    Arrays.fill(lastBlocks, NO_BLOCK);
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
    if (to - from >= tail.room()) {
      flush(bucket);
    }
    rows[bucket]++;
    literals[bucket] += to - from;
    if (to - from >= LARGEST_BLOCK) {
      writeInPieces(bucket, source, from, to);
      return;
    }
    tail.add(source, from, to);
    if (tail.room() < 0) {
      flush(bucket);
    }
  }

  /**
   * Does on any thread what it can towards adding each row to its bucket. The action does the rest,
   * and needs the batch until then.
   */
  public IoAction distribute(Clauses batch, IntList buckets) {
    if (batch.size() < SHORTEST_RUN * (long) tails.length) {
      return () -> {
        for (int row = 0; row < batch.size(); row++) {
          add(buckets.get(row), batch.array(), batch.start(row), batch.end(row));
        }
      };
    }
    int[] ends = new int[tails.length];
    Clauses sorted = batch.sortedBy(buckets, ends);
    return () -> {
      for (int bucket = 0, first = 0; bucket < ends.length; first = ends[bucket++]) {
        addRun(bucket, sorted, first, ends[bucket]);
      }
    };
  }

  private void addRun(int bucket, Clauses batch, int first, int end) throws IOException {
    for (int row = first; row < end; ) {
      int stop = Math.min(end, batch.endOfRun(row, tails[bucket].room()));
      tails[bucket].addAll(batch, row, stop);
      rows[bucket] += stop - row;
      literals[bucket] += batch.start(stop) - batch.start(row);
      if (stop < end) {
        add(bucket, batch.array(), batch.start(stop), batch.end(stop));
      }
      row = stop + 1;
    }
  }

  /** Writes them in whole blocks at once, which is quicker for many and holds no buffer. */
  public void addAll(int bucket, Clauses batch) throws IOException {
    flush(bucket);
    rows[bucket] += batch.size();
    literals[bucket] += batch.literalCount();
    for (int first = 0, end; first < batch.size(); first = end) {
      end = Math.max(first + 1, batch.clauseAt(batch.start(first) + LARGEST_BLOCK));
      outgoing.clear();
      outgoing.addAll(batch, first, end);
      write(bucket, 0);
    }
  }

  // Each piece is tagged with the row's length. No buffer grows as long as the row.
  private void writeInPieces(int bucket, int[] source, int from, int to) throws IOException {
    for (int at = from; at < to; at += LARGEST_BLOCK) {
      outgoing.clear();
      outgoing.accept(source, at, Math.min(to, at + LARGEST_BLOCK));
      write(bucket, to - from);
    }
  }

  /** Writes out every buffer and frees it for the next phase. */
  public void releaseBuffers() throws IOException {
    for (int bucket = 0; bucket < tails.length; bucket++) {
      flush(bucket);
      tails[bucket].release();
    }
    writer = new BlockCodec();
    outgoing = new Clauses();
  }

  private void flush(int bucket) throws IOException {
    Block tail = tails[bucket];
    if (tail.size() > 0) {
      tail.copyTo(outgoing);
      write(bucket, 0);
      tail.clear();
    }
  }

  private void write(int bucket, int tag) throws IOException {
    lastBlocks[bucket] = writer.append(file, outgoing, lastBlocks[bucket], tag);
  }

  public ClauseSource bucket(int bucket) {
    return sink -> {
      Cursor cursor = cursor(bucket);
      while (cursor.advance()) {
        sink.acceptAll(cursor.batch());
      }
    };
  }

  public Cursor cursor(int bucket) throws IOException {
    return new Cursor(bucket);
  }

  /** Reads a bucket a batch at a time. */
  public final class Cursor {
    private final BlockCodec reader = new BlockCodec();
    private final Clauses batch = new Clauses();
    private @Nullable Block tail;

    // The position and the size of each block that is still to come, last first.
    private long[] chain = new long[16];
    private int size;

    private Cursor(int bucket) throws IOException {
      tail = tails[bucket];
      for (long at = lastBlocks[bucket]; at != NO_BLOCK; ) {
        BlockCodec.Header header = reader.header(file, at);
        if (header.link() < NO_BLOCK || header.link() >= at) {
          throw file.corrupt();
        }
        chain = size < chain.length ? chain : Arrays.copyOf(chain, 2 * size);
        chain[size++] = at;
        chain[size++] = header.size();
        at = header.link();
      }
    }

    public Clauses batch() {
      return batch;
    }

    /** Moves to the next batch, which may be empty. False at the end. */
    public boolean advance() throws IOException {
      if (size > 0) {
        int wholeLength = readNext(batch);
        if (wholeLength > 0) {
          joinPieces(wholeLength);
        }
        return true;
      }
      if (tail == null) {
        return false;
      }
      tail.copyTo(batch);
      tail = null;
      return true;
    }

    private int readNext(Clauses target) throws IOException {
      size -= 2;
      return reader.read(file, chain[size], (int) chain[size + 1], target);
    }

    private void joinPieces(int length) throws IOException {
      int at = batch.literalCount();
      batch.resize(1, length);
      batch.bounds()[1] = length;
      for (Clauses piece = new Clauses(); at < length; at += piece.literalCount()) {
        readNext(piece);
        System.arraycopy(piece.array(), 0, batch.array(), at, piece.literalCount());
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Block tail : tails) {
      tail.release();
    }
    file.close();
  }
}
