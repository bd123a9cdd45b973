package org.cnfold.simplify;

import org.cnfold.chunk.Removed;
import org.cnfold.clause.IntList;
import org.cnfold.mine.WorkBudget;
import org.cnfold.simplify.live.LiveChunk;
import org.cnfold.simplify.live.Units;

/** What follows every step: its units and its subsumptions, and the count of what each removed. */
final class Cleanup {
  private final LiveChunk chunk;
  private final Units units;
  private final Subsumption subsumption;
  private final WorkBudget work;
  private final long[] variablesRemoved = new long[Technique.values().length];
  private final long[] weightRemoved = new long[variablesRemoved.length];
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
    variablesRemoved[technique.ordinal()] += variables - chunk.ownVariables();
    variables = chunk.ownVariables();
    weightRemoved[technique.ordinal()] += weight - chunk.weight();
    weight = chunk.weight();
  }

  Removed removed() {
    return new Removed(
        Technique.byCause(variablesRemoved), Technique.byCause(weightRemoved), chunk.isRefuted());
  }
}
