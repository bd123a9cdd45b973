package org.cnfold.store;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;
import org.cnfold.core.ClauseSink;
import org.cnfold.core.ClauseSource;
import org.cnfold.core.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Any number of clauses in a memory-mapped file, for steps that sweep a whole formula.
 *
 * <p>Mapped pages count as resident, so a sweep maps one window at a time. The file is a row of
 * blocks, each after its size and checksum. Several threads may sweep once nothing is being added.
 */
public final class ClauseStore implements ClauseSink, ClauseSource, Closeable {
  private static final int WINDOW_BYTES = 4 << 20;
  private static final int BLOCKS_A_WINDOW = 8;
  private static final int HEADER_BYTES = 8;

  private final Workspace workspace;
  private final int windowBytes;
  private final Block tail;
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
    tail = new Block(windowBytes / BLOCKS_A_WINDOW / Integer.BYTES);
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
    if (!tail.hasRoomFor(to - from) && tail.size() > 0) {
      flush();
    }
    tail.add(source, from, to);
    clauses++;
    literals += to - from;
    longest = Math.max(longest, to - from);
    if (tail.isOverfull()) {
      flush();
    }
  }

  private void flush() throws IOException {
    if (file == null) {
      file = workspace.newFile();
    }
    int bytes = tail.size() * Integer.BYTES;
    byte[] block =
        staging.length >= HEADER_BYTES + bytes ? staging : new byte[HEADER_BYTES + bytes];
    Block.asInts(block).put(HEADER_BYTES / Integer.BYTES, tail.ints(), 0, tail.size());
    CRC32C checksum = new CRC32C();
    checksum.update(block, HEADER_BYTES, bytes);
    Block.asInts(block).put(bytes).put((int) checksum.getValue());
    file.append(block, HEADER_BYTES + bytes);
    if (!tail.isOverfull()) {
      staging = block;
    }
    tail.clear();
  }

  @Override
  public void forEach(ClauseSink sink) throws IOException {
    forEach(sink, Monitor.SILENT);
  }

  /** Sweeps the clauses, and advances the monitor by {@link #sweepUnits} in all. */
  public void forEach(ClauseSink sink, Monitor monitor) throws IOException {
    if (file != null) {
      Block block = new Block(0);
      for (long position = 0; position < file.size(); ) {
        position += sweepWindow(file, position, block, sink, monitor);
      }
    }
    tail.forEach(sink);
    monitor.advance(tail.size());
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
      ScratchFile source, long position, Block block, ClauseSink sink, Monitor monitor)
      throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    source.read(position, header, HEADER_BYTES);
    long firstBlock = HEADER_BYTES + (long) Block.asInts(header).get();
    long length = Math.min(Math.max(windowBytes, firstBlock), source.size() - position);
    long at = 0;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment window = source.map(position, length, arena);
      while (at + HEADER_BYTES <= length) {
        int bytes = window.get(JAVA_INT, at);
        if (bytes <= 0 || at + HEADER_BYTES + bytes > length) {
          break;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(window.asSlice(at + HEADER_BYTES, bytes).asByteBuffer());
        if ((int) checksum.getValue() != window.get(JAVA_INT, at + Integer.BYTES)) {
          throw source.corrupt();
        }
        int size = bytes / Integer.BYTES;
        MemorySegment.copy(window, JAVA_INT, at + HEADER_BYTES, block.resize(size), 0, size);
        block.forEach(sink);
        monitor.advance(size);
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
    tail.release();
    staging = new byte[0];
    if (file != null) {
      file.close();
    }
  }
}
