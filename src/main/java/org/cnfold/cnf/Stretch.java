package org.cnfold.cnf;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The clauses of a store that start in a range of its literals. Any thread may read them. */
public record Stretch(ClauseStore store, long from, long to) implements ClauseSource {
  /** About its size: a clause may reach over either end. */
  public long literals() {
    return to - from;
  }

  @Override
  public void forEach(ClauseSink sink) throws IOException {
    read(sink);
  }

  /** Gives the sink its clauses, and returns the number of literals before the first. */
  public long read(ClauseSink sink) throws IOException {
    return read(sink, null);
  }

  private long read(ClauseSink sink, @Nullable ClauseStore packed) throws IOException {
    ClauseStore.BlockReader reader = store.reader();
    Clauses part = new Clauses();
    // Empty clauses may follow the last literal.
    long limit = to < store.literals() ? to : Long.MAX_VALUE;
    long offset = -1;
    for (int block = store.blockAt(from - 1);
        block < store.blocks() && store.literalsBefore(block) < limit;
        block++) {
      if (packed != null && holdsAllOf(block)) {
        offset = offset < 0 ? store.literalsBefore(block) : offset;
        packed.addPacked(store, block);
        continue;
      }
      Clauses clauses = reader.read(block);
      int first = firstFrom(clauses, from - store.literalsBefore(block));
      int end = firstFrom(clauses, limit - store.literalsBefore(block));
      if (first < end) {
        offset = offset < 0 ? store.literalsBefore(block) + clauses.start(first) : offset;
        sink.acceptAll(end - first == clauses.size() ? clauses : copy(clauses, first, end, part));
      }
    }
    return offset < 0 ? from : offset;
  }

  private boolean holdsAllOf(int block) {
    return block + 1 < store.blocks()
        && store.literalsBefore(block) >= from
        && store.literalsBefore(block + 1) < to;
  }

  /** Adds its clauses to another store. The blocks that lie within it go as they are packed. */
  public void copyTo(ClauseStore target) throws IOException {
    read(target, target);
  }

  /** For a sample: adds the clauses that are neither empty nor longer than the stretch itself. */
  public void addShortTo(Clauses sample) throws IOException {
    read(
        (literals, start, end) -> {
          if (end > start && end - start <= literals()) {
            sample.accept(literals, start, end);
          }
        });
  }

  private static Clauses copy(Clauses clauses, int first, int end, Clauses part) {
    part.clear();
    part.addAll(clauses, first, end);
    return part;
  }

  /** The first clause that starts at that index or later. */
  private static int firstFrom(Clauses clauses, long index) {
    if (index <= 0) {
      return 0;
    }
    return index > clauses.literalCount() ? clauses.size() : clauses.clauseAt((int) index - 1) + 1;
  }
}
