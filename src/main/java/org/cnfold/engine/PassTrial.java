package org.cnfold.engine;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Stretch;
import org.cnfold.engine.partition.Trial;

/** Runs a pass on a few chunks. They are recorded, so that the real pass has less to do. */
final class PassTrial implements Trial {
  private final Pass pass;
  private final Replay replay;
  private final ThreadPass.Resources all;
  private boolean mergesNothing;

  PassTrial(Pass pass, Replay replay, ThreadPass.Resources all) {
    this.pass = pass;
    this.replay = replay;
    this.all = all;
  }

  /**
   * Whether it was run, and the two neighbours that it tried last had no fresh variable in common.
   */
  boolean mergesNothing() {
    return mergesNothing;
  }

  @Override
  public double gainByJoining(Stretch first, Stretch second) throws IOException {
    long size = first.literals();
    replay.expect(new long[] {size, size, 2 * size, 2 * size});
    try (ThreadPass joined = start(Optional.empty());
        ThreadPass apart = start(pass.task().merging())) {
      joined.submit(
          new PlannedChunks.Planned(new Stretch(first.store(), first.from(), second.to())),
          new Clauses());
      apart.submit(new PlannedChunks.Planned(first), new Clauses());
      apart.submit(new PlannedChunks.Planned(second), new Clauses());
      double leftApart = Math.max(1, finish(apart));
      mergesNothing = apart.merges() == 0;
      return 1 - finish(joined) / leftApart;
    }
  }

  /** The two runs go side by side, so each gets half. */
  private ThreadPass start(Optional<Merger.Factory> merging) {
    Monitor heartbeat = all.monitor().heartbeat();
    ThreadPass.Resources half =
        new ThreadPass.Resources(
            all.workspace(), all.budget(), all.threads() / 2, all.bytes() / 2, heartbeat);
    return new ThreadPass(
        pass.withSize(pass.size().within(half.bytes())),
        merging,
        replay,
        half,
        new PassTotals(ClauseSink.discarding(), heartbeat));
  }

  private static long finish(ThreadPass running) throws IOException {
    try (ClauseStore result = running.finish().clauses()) {
      return result.literals();
    }
  }
}
