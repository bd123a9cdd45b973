package org.cnfold.cnf;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.cnfold.base.Mapping;
import org.cnfold.base.Monitor;
import org.cnfold.base.ScratchFile;
import org.cnfold.base.Workspace;

/**
 * Any number of clauses in a memory-mapped file of packed blocks, for steps that sweep a formula.
 *
 * <p>Mapped pages count as resident, so a reader maps one block at a time. Several threads may read
 * once nothing is being added.
 */
public final class ClauseStore implements ClauseSink, ClauseSource, Closeable {
  /** With its packed form, a block of this many clauses and literals stays in the L2 cache. */
  private static final int BLOCK_INTS = 1 << 16;

  /** Fewer blocks are read in less time than the JVM takes to prepare for mapping. */
  private static final int FEWEST_MAPPED = 1 << 10;

  private final Workspace workspace;
  private final int blockInts;
  private final ScratchFile file;
  private BlockCodec writer = new BlockCodec();
  private Clauses tail = new Clauses();

  // For each block, the tail included: where it starts in the file, and among the literals.
  private long[] positions = new long[8];
  private long[] firstLiterals = new long[8];
  private int written;
  private long clauses;
  private long literals;
  private int longest;

  public ClauseStore(Workspace workspace) {
    this(workspace, BLOCK_INTS);
  }

  /** A block holds that many clauses and literals, or one clause of any length. */
  public ClauseStore(Workspace workspace, int blockInts) {
    this.workspace = workspace;
    this.blockInts = blockInts;
    file = new ScratchFile(workspace);
  }

  /** An empty store whose blocks hold as much as those of this one. */
  public ClauseStore twin() {
    return new ClauseStore(workspace, blockInts);
  }

  public long clauses() {
    return clauses;
  }

  public long literals() {
    return literals;
  }

  /** No clause is longer than this. */
  public int longest() {
    return longest;
  }

  /** What it takes on disk. */
  public long bytes() {
    return positions[written];
  }

  /** The number of blocks, of which the last may be empty. */
  public int blocks() {
    return written + 1;
  }

  /** The number of literals before a block. */
  public long literalsBefore(int block) {
    return firstLiterals[block];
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
      int end = batch.endOfRun(first, room());
      tail.addAll(batch, first, end);
      clauses += end - first;
      literals += batch.start(end) - batch.start(first);
      if (end < batch.size()) {
        accept(batch.array(), batch.start(end), batch.end(end));
      }
      first = end + 1;
    }
  }

  /** Adds clauses of the same lengths as that block of its twin, so that they get its number. */
  public void acceptBlock(int block, Clauses batch) throws IOException {
    if (block > written) {
      flush();
    }
    acceptAll(batch);
  }

  private int room() {
    return blockInts - tail.size() - tail.literalCount();
  }

  private void flush() throws IOException {
    if (tail.size() == 0) {
      return;
    }
    writer.append(file, tail, 0, 0);
    noteBlock();

    // A huge clause must not leave its room behind.
    tail = room() >= 0 ? tail : new Clauses();
    tail.clear();
  }

  /** Adds a block of another store, but not its last, without unpacking it. */
  void addPacked(ClauseStore source, int block) throws IOException {
    flush();
    long position = source.positions[block];
    clauses +=
        writer.copy(
            source.file, position, Math.toIntExact(source.positions[block + 1] - position), file);
    literals += source.firstLiterals[block + 1] - source.firstLiterals[block];
    longest = Math.max(longest, source.longest);
    noteBlock();
  }

  private void noteBlock() {
    if (++written == positions.length) {
      positions = Arrays.copyOf(positions, 2 * written);
      firstLiterals = Arrays.copyOf(firstLiterals, 2 * written);
    }
    positions[written] = file.size();
    firstLiterals[written] = literals;
  }

  /** Reads blocks in any order, on one thread. */
  public final class BlockReader {
    private final BlockCodec codec = new BlockCodec();
    private final Clauses own = new Clauses();

    /** The block's clauses, which must not be changed, and are valid until the next call. */
    public Clauses read(int block) throws IOException {
      if (block == written) {
        return tail;
      }
      int size = Math.toIntExact(positions[block + 1] - positions[block]);
      try (Mapping mapped =
          written < FEWEST_MAPPED ? null : file.map(positions[block], size).orElse(null)) {
        if (mapped == null) {
          codec.read(file, positions[block], size, own);
        } else {
          codec.unpack(file, mapped.bytes(), own);
        }
      }
      return own;
    }
  }

  /** The block of the literal that has so many before it; the first block for a negative count. */
  public int blockAt(long literal) {
    int low = 0;
    for (int high = blocks() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (literalsBefore(middle) <= literal) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  public BlockReader reader() {
    return new BlockReader();
  }

  @Override
  public void forEach(ClauseSink sink) throws IOException {
    forEach(sink, Monitor.SILENT);
  }

  /** Sweeps the clauses, and advances the monitor by {@link #sweepUnits} in all. */
  public void forEach(ClauseSink sink, Monitor monitor) throws IOException {
    BlockReader reader = reader();
    for (int block = 0; block < blocks(); block++) {
      Clauses batch = reader.read(block);
      sink.acceptAll(batch);
      monitor.advance((long) batch.size() + batch.literalCount());
    }
  }

  public long sweepUnits() {
    return clauses + literals;
  }

  /** The clauses, as a source whose every sweep advances the monitor. */
  public ClauseSource watchedBy(Monitor monitor) {
    return sink -> forEach(sink, monitor);
  }

  @Override
  public void close() throws IOException {
    tail = new Clauses();
    writer = new BlockCodec();
    file.close();
  }
}
