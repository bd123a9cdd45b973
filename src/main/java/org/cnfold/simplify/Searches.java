package org.cnfold.simplify;

import java.util.function.Consumer;
import org.cnfold.mine.WorkBudget;

/** The techniques that search, with the tables and the budget that they share. */
final class Searches {
  /** Each may spend one in this many of the work that is left. */
  private static final int PARTS = 4;

  private final WorkBudget work;
  private final CountRule count;
  private final Cleanup cleanup;
  private final Probing probing;
  private final Backbones backbones;
  private final TransitiveReduction binaries;
  private final Vivification vivification;
  private final BlockedClauses blocked;
  private final Definability definability;

  Searches(LiveChunk chunk, Cleanup cleanup, CountRule count, WorkBudget work) {
    this.work = work;
    this.count = count;
    this.cleanup = cleanup;
    WatchedChunk watched = new WatchedChunk(chunk, work);
    Search search = new Search(watched.propagator(), watched.analysis(), chunk.variables());
    probing = new Probing(watched, cleanup);
    backbones = new Backbones(watched, search, cleanup);
    binaries = new TransitiveReduction(watched, cleanup);
    vivification = new Vivification(watched, cleanup);
    blocked = new BlockedClauses(chunk, cleanup);
    definability = new Definability(watched, search, work);
  }

  boolean mayGoOn() {
    return work.remains() && cleanup.mayGoOn();
  }

  Definability definability() {
    return definability;
  }

  void probe() {
    run(probing::sweep);
  }

  /** Once is enough: the other techniques make no new one. */
  void findBackbones() {
    run(backbones::find);
  }

  void dropImplied() {
    run(binaries::sweep);
    run(vivification::sweep);
  }

  void dropBlocked() {
    if (!count.keepsCount()) {
      run(blocked::sweep);
    }
  }

  private void run(Consumer<WorkBudget.Share> technique) {
    if (mayGoOn()) {
      technique.accept(work.share(PARTS));
    }
  }
}
