package org.cnfold.replay;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.cnfold.chunk.ChunkResult;
import org.cnfold.chunk.ChunkShare;
import org.cnfold.chunk.ChunkTask;
import org.cnfold.chunk.Notes;
import org.cnfold.chunk.Numbering;
import org.cnfold.chunk.Savings;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.cnfold.store.Shelf;
import org.jspecify.annotations.Nullable;

/** What a task made of one chunk, on disk, with variables numbered by rank. */
final class Recording {
  private final CountDownLatch ended = new CountDownLatch(1);
  private @Nullable Take take;

  private record Take(
      ClauseSource input,
      ClauseSource output,
      int fresh,
      boolean exhausted,
      Savings savings,
      ClauseSource noted,
      ClauseSource figures) {}

  /** Runs the task on a densely numbered chunk of that many variables, and keeps both sides. */
  ChunkResult make(ChunkTask task, Clauses dense, int variables, ChunkShare share, Shelf shelf)
      throws IOException {
    try {
      ClauseSource input = shelf.put(dense);
      Numbering.toRanks(dense);
      ChunkResult result = task.run(dense, variables, share);
      ClauseSource output = shelf.put(result.clauses());
      take =
          new Take(
              input,
              output,
              result.fresh(),
              result.exhausted(),
              result.savings(),
              shelf.put(result.notes().literals()),
              shelf.put(result.notes().figures()));
      return result;
    } finally {
      ended.countDown();
    }
  }

  /** Waits until it is made. If the chunk equals the recorded one, turns it into the result. */
  Optional<ChunkResult> playOn(Clauses dense) throws IOException {
    try {
      ended.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    if (take == null || !holdsTheSame(take.input(), dense)) {
      return Optional.empty();
    }
    dense.clear();
    take.output().forEach(dense);
    Notes notes = Notes.none();
    take.noted().forEach(notes.literals());
    take.figures().forEach(notes.figures());
    return Optional.of(
        new ChunkResult(dense, take.fresh(), take.exhausted(), take.savings(), notes));
  }

  private static boolean holdsTheSame(ClauseSource recorded, Clauses chunk) throws IOException {
    // The number of clauses that have matched, or -1 once one has not.
    int[] matched = {0};
    recorded.forEach(
        ClauseSink.ofBatches(
            batch ->
                matched[0] = holdsAt(matched[0], batch, chunk) ? matched[0] + batch.size() : -1));
    return matched[0] == chunk.size();
  }

  private static boolean holdsAt(int first, Clauses batch, Clauses chunk) {
    if (first < 0 || batch.size() > chunk.size() - first) {
      return false;
    }
    int from = chunk.start(first);
    int[] expected = batch.bounds();
    int[] bounds = chunk.bounds();
    int differences = 0;
    for (int i = 1, size = batch.size(); i <= size; i++) {
      differences |= bounds[first + i] - from - expected[i];
    }
    int count = batch.literalCount();
    return differences == 0
        && Arrays.equals(batch.array(), 0, count, chunk.array(), from, from + count);
  }
}
