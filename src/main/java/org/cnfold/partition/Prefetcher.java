package org.cnfold.partition;

import java.io.IOException;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;

/**
 * Holds back a few clauses and touches their entries of the table first. In that tight loop the
 * cache misses overlap, where the sweep itself would wait for each in turn.
 */
final class Prefetcher implements ClauseSink {
  private static final int BATCH = 512;

  private final LiteralSets sets;
  private final ClauseSink sink;
  private final Clauses batch = new Clauses(BATCH, 2 * BATCH);

  private Prefetcher(LiteralSets sets, ClauseSink sink) {
    this.sets = sets;
    this.sink = sink;
  }

  /** The same clauses in the same order. */
  static ClauseSource of(ClauseSource clauses, LiteralSets sets) {
    return sink -> {
      Prefetcher prefetcher = new Prefetcher(sets, sink);
      clauses.forEach(prefetcher);
      prefetcher.flush();
    };
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    if (to - from > BATCH) {
      flush();
      sink.accept(literals, from, to);
      return;
    }
    batch.accept(literals, from, to);
    if (batch.literalCount() + batch.size() > BATCH) {
      flush();
    }
  }

  private void flush() throws IOException {
    sets.touch(batch.array(), batch.literalCount());
    batch.forEach(sink);
    batch.clear();
  }
}
