package org.cnfold.engine;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.base.Hashing;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Clauses;

/**
 * Loads planned chunks onto the heap. A plan only estimates, so this is where the bound on memory
 * holds for any input: a chunk that would outgrow it is cut.
 */
public final class ChunkLoader implements ClauseSink {
  private final ChunkSize size;
  private final Receiver receiver;
  private final ClauseSink overlong;
  private Clauses chunk = new Clauses();
  private long[] seen = {};
  private long cells;
  private long variables;
  private int place;

  /** Takes over the chunk at that place in its box. The task needs at most {@code bytes} for it. */
  @FunctionalInterface
  public interface Receiver {
    void accept(Clauses chunk, int place, long bytes) throws IOException;
  }

  /** A clause that is too large for a chunk by itself goes to {@code overlong}. */
  ChunkLoader(ChunkSize size, Receiver receiver, ClauseSink overlong) {
    this.size = size;
    this.receiver = receiver;
    this.overlong = overlong;
  }

  /** Loads one planned chunk of at most about that many literals, into the spare if that suits. */
  void load(ClauseSource source, long literals, Clauses spare) throws IOException {
    int room = (int) Math.min(literals, size.literals());
    boolean suits = spare.array().length >= room && spare.array().length <= room + room / 4;
    chunk = suits ? spare : new Clauses(room / 2 + 1, room + room / 64);
    chunk.clear();
    // Variables need counting only if they could be too many.
    boolean tight = size.footprint().bytes(room, room) > size.bytes() / 2;
    seen = new long[tight ? room / 16 + 1 : 0];
    source.forEach(this);
    pass();
  }

  @Override
  public void acceptAll(Clauses batch) throws IOException {
    int length = batch.literalCount();
    if (!hasRoomFor(length) || batch.shortest() == 0) {
      ClauseSink.super.acceptAll(batch);
      return;
    }
    chunk.acceptAll(batch);
    cells += length;
    countVariables(batch.array(), 0, length);
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    int length = to - from;
    if (length > size.literals() || size.footprint().bytes(length, length) > size.bytes()) {
      overlong.accept(literals, from, to);
      return;
    }
    if (length == 0 && cells > chunk.literalCount()) {
      // Empty clauses hold no literals, so nothing else would limit their repeats.
      return;
    }
    if (!hasRoomFor(length)) {
      pass();
    }
    chunk.accept(literals, from, to);
    cells += Math.max(1, length);
    countVariables(literals, from, to);
  }

  private boolean hasRoomFor(int length) {
    return (long) chunk.literalCount() + length <= size.literals()
        && size.footprint().bytes(cells + length, variables() + length) <= size.bytes();
  }

  private void countVariables(int[] literals, int from, int to) {
    for (int i = from; seen.length > 0 && i < to; i++) {
      int bit = Hashing.below(Hashing.mix(Math.abs(literals[i])), seen.length * Long.SIZE);
      variables += ~seen[bit >>> 6] >>> bit & 1;
      seen[bit >>> 6] |= 1L << bit;
    }
  }

  // With four bits a literal, at most one variable in eight shares a bit with an earlier one.
  private long variables() {
    return seen.length == 0 ? cells : variables + variables / 8;
  }

  private void pass() throws IOException {
    Clauses full = chunk;
    long bytes = size.footprint().bytes(cells, variables());
    chunk = new Clauses();
    Arrays.fill(seen, 0);
    cells = 0;
    variables = 0;
    if (full.size() > 0) {
      receiver.accept(full, place++, bytes);
    }
  }
}
