package org.cnfold.simplify;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cnfold.base.IntList;
import org.cnfold.engine.Removed;
import org.cnfold.engine.Savings;
import org.cnfold.mine.WorkBudget;

/** What follows every step: its units and its subsumptions, and the count of what each removed. */
final class Cleanup {
  private final LiveChunk chunk;
  private final Units units;
  private final Subsumption subsumption;
  private final WorkBudget work;
  private final Map<Technique, Account> accounts = new EnumMap<>(Technique.class);
  private long variables;
  private long weight;

  /** What one technique has removed. */
  private static final class Account {
    long variables;
    long weight;
  }

  /** The chunk came with that many variables of its own, and that weight. */
  Cleanup(LiveChunk chunk, Subsumption subsumption, WorkBudget work, long variables, long weight) {
    this.chunk = chunk;
    this.subsumption = subsumption;
    this.work = work;
    this.variables = variables;
    this.weight = weight;
    units = new Units(chunk);
    for (Technique technique : Technique.values()) {
      accounts.put(technique, new Account());
    }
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
    Account account = Objects.requireNonNull(accounts.get(technique));
    account.variables += variables - chunk.ownVariables();
    variables = chunk.ownVariables();
    account.weight += weight - chunk.weight();
    weight = chunk.weight();
  }

  Removed removed() {
    Map<String, Long> variablesBy = new LinkedHashMap<>();
    Map<String, Long> weightBy = new LinkedHashMap<>();
    for (Map.Entry<Technique, Account> entry : accounts.entrySet()) {
      variablesBy.put(entry.getKey().cause(), entry.getValue().variables);
      weightBy.put(entry.getKey().cause(), entry.getValue().weight);
    }
    return new Removed(
        Savings.NONE, new Savings(variablesBy), new Savings(weightBy), chunk.isRefuted());
  }
}
