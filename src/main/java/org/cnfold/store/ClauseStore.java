package org.cnfold.store;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.zip.CRC32C;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.cnfold.message.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Any number of clauses in a memory-mapped file, for steps that sweep a whole formula.
 *
 * <p>Mapped pages count as resident, so a sweep maps one window at a time. The file is a row of
 * blocks: a size, a checksum, the number of clauses, where each ends, and their literals. Several
 * threads may sweep once nothing is being added.
 */
public final class ClauseStore implements ClauseSink, ClauseSource, Closeable {
  private static final int WINDOW_BYTES = 4 << 20;
  private static final int BLOCKS_A_WINDOW = 8;
  private static final int HEADER_BYTES = 8;

  private final Workspace workspace;
  private final int windowBytes;
  private final int blockInts;
  private Clauses tail = new Clauses();
  private byte[] staging = {};
  private @Nullable ScratchFile file;
  private long clauses;
  private long literals;
  private int longest;

  public ClauseStore(Workspace workspace) {
    this(workspace, WINDOW_BYTES);
  }

  /** Maps {@code windowBytes} at a time, or one block where a long clause makes that more. */
  public ClauseStore(Workspace workspace, int windowBytes) {
    this.workspace = workspace;
    this.windowBytes = windowBytes;
    blockInts = windowBytes / BLOCKS_A_WINDOW / Integer.BYTES;
  }

  public long clauses() {
    return clauses;
  }

  public long literals() {
    return literals;
  }

  /** The length of the longest clause. */
  public int longest() {
    return longest;
  }

  @Override
  public void accept(int[] source, int from, int to) throws IOException {
    if (to - from >= room()) {
      flush();
    }
    tail.accept(source, from, to);
    clauses++;
    literals += to - from;
    longest = Math.max(longest, to - from);
    if (room() < 0) {
      flush();
    }
  }

  @Override
  public void acceptAll(Clauses batch) throws IOException {
    longest = Math.max(longest, batch.longest());
    for (int first = 0; first < batch.size(); ) {
      int end = endOfRun(batch, first);
      tail.addAll(batch, first, end);
      clauses += end - first;
      literals += batch.start(end) - batch.start(first);
      if (end < batch.size()) {
        accept(batch.array(), batch.start(end), batch.end(end));
      }
      first = end + 1;
    }
  }

  /** The first clause from that one on that the tail has no room for. */
  private int endOfRun(Clauses batch, int first) {
    long limit = (long) batch.start(first) + first + room();
    int low = first;
    for (int high = batch.size(); low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if ((long) batch.start(middle) + middle <= limit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private int room() {
    return blockInts - tail.size() - tail.literalCount();
  }

  private void flush() throws IOException {
    if (tail.size() == 0) {
      return;
    }
    if (file == null) {
      file = workspace.newFile();
    }
    int bytes = (1 + tail.size() + tail.literalCount()) * Integer.BYTES;
    int usual = HEADER_BYTES + (1 + blockInts) * Integer.BYTES;
    staging = staging.length == usual ? staging : new byte[usual];
    byte[] block = room() >= 0 ? staging : new byte[HEADER_BYTES + bytes];
    IntBuffer ints = Block.asInts(block).put(bytes).put(0).put(tail.size());
    ints.put(tail.bounds(), 1, tail.size()).put(tail.array(), 0, tail.literalCount());
    CRC32C checksum = new CRC32C();
    checksum.update(block, HEADER_BYTES, bytes);
    ints.put(1, (int) checksum.getValue());
    file.append(block, HEADER_BYTES + bytes);
    // A huge clause must not leave its room behind.
    tail = room() >= 0 ? tail : new Clauses();
    tail.clear();
  }

  @Override
  public void forEach(ClauseSink sink) throws IOException {
    forEach(sink, Monitor.SILENT);
  }

  /** Sweeps the clauses, and advances the monitor by {@link #sweepUnits} in all. */
  public void forEach(ClauseSink sink, Monitor monitor) throws IOException {
    if (file != null) {
      Clauses block = new Clauses();
      for (long position = 0; position < file.size(); ) {
        position += sweepWindow(file, position, block, sink, monitor);
      }
    }
    sink.acceptAll(tail);
    monitor.advance((long) tail.size() + tail.literalCount());
  }

  public long sweepUnits() {
    return clauses + literals;
  }

  /** The clauses, as a source whose every sweep advances the monitor. */
  public ClauseSource watchedBy(Monitor monitor) {
    return sink -> forEach(sink, monitor);
  }

  /** Reads the blocks that lie whole in one window, and returns their bytes. */
  private long sweepWindow(
      ScratchFile source, long position, Clauses block, ClauseSink sink, Monitor monitor)
      throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    source.read(position, header, HEADER_BYTES);
    long firstBlock = HEADER_BYTES + (long) Block.asInts(header).get();
    long length = Math.min(Math.max(windowBytes, firstBlock), source.size() - position);
    long at = 0;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment window = source.map(position, length, arena);
      while (at + HEADER_BYTES <= length) {
        // A buffer starts sooner than a segment's own accessors, which are made at run time.
        ByteBuffer rest = window.asSlice(at).asByteBuffer().order(ByteOrder.nativeOrder());
        int bytes = rest.getInt();
        int expected = rest.getInt();
        if (bytes <= 0 || bytes > rest.remaining()) {
          break;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(rest.slice(HEADER_BYTES, bytes));
        if ((int) checksum.getValue() != expected) {
          throw source.corrupt();
        }
        int count = rest.getInt();
        block.resize(count, bytes / Integer.BYTES - 1 - count);
        rest.asIntBuffer()
            .get(block.bounds(), 1, count)
            .get(block.array(), 0, block.literalCount());
        sink.acceptAll(block);
        monitor.advance(bytes / Integer.BYTES - 1);
        at += HEADER_BYTES + bytes;
      }
    }
    if (at == 0) {
      throw source.corrupt();
    }
    return at;
  }

  @Override
  public void close() throws IOException {
    tail = new Clauses();
    staging = new byte[0];
    if (file != null) {
      file.close();
    }
  }
}
