package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.engine.Removed;
import org.cnfold.mine.WorkBudget;

/** What follows every step: its units and its subsumptions, and the count of what each removed. */
final class Cleanup {
  private final LiveChunk chunk;
  private final Units units;
  private final Subsumption subsumption;
  private final WorkBudget work;
  private final Accounts accounts = new Accounts();
  private long variables;
  private long weight;

  /** The chunk came with that many variables of its own, and that weight. */
  Cleanup(LiveChunk chunk, Subsumption subsumption, WorkBudget work, long variables, long weight) {
    this.chunk = chunk;
    this.subsumption = subsumption;
    this.work = work;
    this.variables = variables;
    this.weight = weight;
    units = new Units(chunk);
  }

  boolean mayGoOn() {
    return work.remains() && !chunk.isRefuted();
  }

  /** Puts what has gone since the last call down to the technique, and propagates its units. */
  void propagateAfter(Technique technique) {
    charge(technique);
    if (units.arePending()) {
      units.propagate();
      charge(Technique.UNITS);
    }
  }

  /** The same, and then subsumes with each changed clause. It may rename every clause. */
  void after(Technique technique) {
    propagateAfter(technique);
    IntList changed = chunk.changed();
    while (!changed.isEmpty() && mayGoOn()) {
      subsumption.subsumeWith(changed.removeLast());
      propagateAfter(Technique.SUBSUMPTION);
    }
    chunk.tidy();
  }

  /** For a search, whose gain lies in what its units remove. */
  void afterSearch(Technique technique) {
    units.propagate();
    after(technique);
  }

  /**
   * For merges, which subsume only if room is short. Strengthening one of two equal gates and not
   * yet the other would hide them.
   */
  void afterMerge(Technique technique) {
    propagateAfter(technique);
    if (chunk.arena().needsTidying()) {
      after(technique);
    }
  }

  private void charge(Technique technique) {
    accounts.add(technique, variables - chunk.ownVariables(), weight - chunk.weight());
    variables = chunk.ownVariables();
    weight = chunk.weight();
  }

  Removed removed() {
    return accounts.removed(chunk.isRefuted());
  }
}
