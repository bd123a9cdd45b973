package org.cnfold.engine;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.LongStream;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Spill;
import org.cnfold.cnf.VariableSet;
import org.jspecify.annotations.Nullable;

/** Carries the rows of each pass's {@link Census} through spills. */
final class StoredCensus {
  private final Workspace workspace;
  private final long bytes;
  private final Monitor monitor;

  /** The replies of the latest. */
  private @Nullable Spill replies;

  /** Each of its two spills may buffer that many bytes. */
  StoredCensus(Workspace workspace, long bytes, Monitor monitor) {
    this.workspace = workspace;
    this.bytes = bytes;
    this.monitor = monitor;
  }

  /** It loads every chunk, and so can return the {@link Replay#sizeOf size} of each. */
  long[] take(PlannedChunks boxes, VariableSet kept) throws IOException {
    Pass pass = boxes.pass();
    monitor.begin("census", pass.literals());
    LongStream.Builder sizes = LongStream.builder();
    try (Spill questions =
        new Spill(workspace, Census.slices(pass.demand().formula().highestVariable()), bytes)) {
      for (int box = 0; box < boxes.chunks().size(); box++) {
        PlannedChunks.Planned planned = boxes.chunks().get(box);
        pass.ask(
            box,
            planned.source(),
            planned.literals(),
            chunk -> sizes.add(Replay.sizeOf(chunk)),
            questions::add);
        monitor.advance(planned.literals());
      }
      Census.keep(kept, questions.buckets(), questions::add);
      try (Spill earlier = replies) {
        for (int box = 0;
            earlier != null && !pass.demand().isFirst() && box < earlier.buckets();
            box++) {
          Census.recall(earlier.bucket(box), questions::add);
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

  ClauseSource repliesTo(int box) {
    return Objects.requireNonNull(replies).bucket(box);
  }
}
