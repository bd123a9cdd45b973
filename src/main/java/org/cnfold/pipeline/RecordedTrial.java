package org.cnfold.pipeline;

import java.io.IOException;
import java.util.List;
import org.cnfold.chunk.ChunkShare;
import org.cnfold.clause.Clauses;
import org.cnfold.message.Monitor;
import org.cnfold.partition.period.Trial;
import org.cnfold.replay.Replay;
import org.cnfold.store.Stretch;

/** Tries chunks as the pass would run them, and records them, so that the pass has less to do. */
record RecordedTrial(Pass pass, Replay replay, int threads, long bytes, Monitor monitor)
    implements Trial {
  private record Outcome(int chunk, int literals) {}

  @Override
  public long[] literalsAfter(List<Stretch> chunks) throws IOException {
    long[] after = new long[chunks.size()];
    try (ChunkQueue<Outcome> queue =
        new ChunkQueue<>(threads, bytes, done -> after[done.chunk()] += done.literals())) {
      for (int i = 0; i < after.length; i++) {
        int index = i;
        long literals = chunks.get(index).literals();
        new ChunkLoader(
                pass.size(),
                (chunk, needed) -> queue.submit(() -> new Outcome(index, run(chunk)), needed),
                (overlong, from, to) -> after[index] += to - from)
            .load(chunks.get(index), literals / 2 + 1, literals);
      }
      queue.commitAll();
    }
    return after;
  }

  private int run(Clauses chunk) throws IOException {
    ChunkShare share =
        new ChunkShare(
            pass.freshShare(chunk.literalCount()),
            pass.literals(),
            1,
            new ChunkProgress(monitor, 0));
    return replay.runAsOneOfMany(chunk, pass.lastVariable(), share).clauses().literalCount();
  }
}
