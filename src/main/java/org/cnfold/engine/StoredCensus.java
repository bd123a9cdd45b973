package org.cnfold.engine;

import java.io.IOException;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Spill;
import org.cnfold.cnf.VariableSet;
import org.jspecify.annotations.Nullable;

/** Carries the rows of each pass's {@link Census} through spills. */
final class StoredCensus {
  private final ThreadPass.Resources resources;
  private final Workspace workspace;
  private final Monitor monitor;

  /** What each of its two spills may buffer. */
  private final long bytes;

  /** The replies of the latest. */
  private @Nullable Spill replies;

  /** The boxes that its pass changed. */
  private IntPredicate changed = box -> true;

  StoredCensus(ThreadPass.Resources resources) {
    this.resources = resources;
    workspace = resources.workspace();
    monitor = resources.monitor();
    bytes = resources.bytes() / 16;
  }

  void noteChanged(IntPredicate boxes) {
    changed = boxes;
  }

  /** It loads every chunk, and so can return the {@link Replay#sizeOf size} of each. */
  long[] take(PlannedChunks boxes, VariableSet kept) throws IOException {
    Pass pass = boxes.pass();
    monitor.begin("census", pass.literals());
    LongStream.Builder sizes = LongStream.builder();
    try (Spill questions =
        new Spill(workspace, Census.slices(pass.demand().formula().highestVariable()), bytes)) {
      ask(boxes, questions, sizes);

      Census.keep(kept, questions.buckets(), questions::add);
      try (Spill earlier = replies) {
        for (int box = 0;
            earlier != null && !pass.demand().isFirst() && box < earlier.buckets();
            box++) {
          Census.recall(earlier.bucket(box), changed.test(box), questions::add);
        }
      }
      replies = new Spill(workspace, boxes.chunks().size(), bytes);
      for (int slice = 0; slice < questions.buckets(); slice++) {
        Census.of(questions.bucket(slice)).answer(questions.bucket(slice), replies::add);
        monitor.advance(0);
      }
      replies.releaseBuffers();
    }
    return sizes.build().toArray();
  }

  private void ask(PlannedChunks boxes, Spill questions, LongConsumer sizes) throws IOException {
    ClauseSink post = (row, from, to) -> questions.add(row[from + Census.SLICE], row, from, to);
    try (ChunkQueue<Clauses> queue =
        new ChunkQueue<>(resources.threads() - 1, resources.bytes(), post::acceptAll)) {
      for (int next = 0; next < boxes.chunks().size(); next++) {
        int box = next;
        PlannedChunks.Planned planned = boxes.chunks().get(box);
        boxes
            .pass()
            .loadToAsk(
                planned.source(),
                planned.literals(),
                (chunk, place, needed) -> {
                  sizes.accept(Replay.sizeOf(chunk));
                  queue.submit(() -> questionsOf(chunk, box, place), needed);
                });
        monitor.advance(planned.literals());
      }
      queue.commitAll();
    }
  }

  private static Clauses questionsOf(Clauses chunk, int box, int place) throws IOException {
    Clauses rows = new Clauses();
    Census.ask(chunk, box, place, (slice, row, from, to) -> rows.accept(row, from, to));
    return rows;
  }

  ClauseSource repliesTo(int box) {
    return Objects.requireNonNull(replies).bucket(box);
  }
}
