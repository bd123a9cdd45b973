package org.cnfold.simplify;

import org.cnfold.mine.WorkBudget;

/** The techniques that try assumptions, with the tables and the budget that they share. */
final class Searches {
  private final WorkBudget work;
  private final CountRule count;
  private final Cleanup cleanup;
  private final Probing probing;
  private final Backbones backbones;
  private final TransitiveReduction binaries;
  private final Vivification vivification;
  private final BlockedClauses blocked;
  private final Definability definability;
  private boolean isFirst = true;

  Searches(
      LiveChunk chunk,
      Substitution substitution,
      Cleanup cleanup,
      CountRule count,
      WorkBudget work) {
    this.work = work;
    this.count = count;
    this.cleanup = cleanup;
    WatchedChunk watched = new WatchedChunk(chunk, work);
    Search search = new Search(watched.propagator(), watched.analysis(), chunk.variables());
    probing = new Probing(watched, substitution, cleanup, count);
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

  void findUnits() {
    if (mayGoOn() && (Tune.OFF & 1) == 0) {
      probing.sweep(work.share(6));
    }
    if (isFirst && mayGoOn() && (Tune.OFF & 2) == 0) {
      backbones.find(work.share(4));
    }
    isFirst = false;
  }

  void dropImplied() {
    if (mayGoOn() && (Tune.OFF & 4) == 0) {
      binaries.sweep(work.share(4));
    }
    if (mayGoOn() && (Tune.OFF & 8) == 0) {
      vivification.sweep(work.share(3), 3, 1000);
    }
    if (mayGoOn() && (Tune.OFF & 16) == 0) {
      vivification.sweep(work.share(8), 2, 2);
    }
  }

  void dropBlocked() {
    if (mayGoOn() && !count.keepsCount() && (Tune.OFF & 32) == 0) {
      blocked.sweep(work.share(4));
    }
  }
}
