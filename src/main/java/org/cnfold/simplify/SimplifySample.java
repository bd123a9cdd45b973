package org.cnfold.simplify;

import java.io.IOException;
import org.cnfold.base.IntList;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.cnf.Valuation;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.engine.Border;
import org.cnfold.engine.ChunkTask;
import org.cnfold.engine.Numbering;
import org.cnfold.engine.Sampler;
import org.cnfold.engine.Savings;

/**
 * Tries simplifying on a small formula whole, and otherwise on all the clauses of a few ranges of
 * variables, after its units. Whatever else those clauses mention is frozen.
 */
public final class SimplifySample implements Sampler.Selector {
  private static final int MOST_WHOLE = 1 << 19;
  private static final int MOST_LITERALS = 1 << 17;
  private static final int RANGES = 8;

  private final UnitSweeps units;
  private final int mask;
  private volatile int width;

  private SimplifySample(UnitSweeps units, int variables, int ranges, double share) {
    this.units = units;
    int spacing = Integer.highestOneBit(Math.max(1, variables / ranges));
    mask = spacing - 1;
    width = (int) Math.ceil(spacing * Math.min(1, share));
  }

  /**
   * What simplifying leaves.
   *
   * @param weightLeft as a share
   * @param whole whether the whole formula was tried, with the folds that follow
   */
  public record Result(double weightLeft, boolean whole) {}

  /** The envelope's soft clauses or XOR lines stay, and count in the weight. */
  public static Result of(Sampler sampler, Envelope envelope, ChunkTask task, ChunkTask folds)
      throws IOException {
    ClauseStore store = sampler.store();
    long cells = Math.max(store.literals(), store.clauses());
    long passed = SolverWeight.of(0, envelope.passedClauses(), envelope.passedLiterals());
    if (cells + passed > MOST_WHOLE
        || task.footprint().bytes(cells, Math.min(sampler.variables(), store.literals()))
            > sampler.bytes()) {
      long used = Math.min(sampler.variables(), store.literals());
      double own = (double) Math.max(1, SolverWeight.of(used, store.clauses(), store.literals()));
      return new Result((weightLeft(sampler, task, RANGES) * own + passed) / (own + passed), false);
    }
    Clauses whole = new Clauses();
    store.forEach(whole);
    long before = weightOf(whole, envelope);
    Border border = Border.of(new IntList(), among(variablesOf(whole), sampler.kept()));
    Clauses left = sampler.run(task, whole, border).clauses();
    if (left.literalCount() == 0 && left.size() > 0) {
      return new Result(0, true);
    }
    long after = weightOf(sampler.run(folds, left, Border.none()).clauses(), envelope);
    return new Result((double) after / (double) Math.max(1, before), true);
  }

  /** The share of the weight that is left, by so many ranges. */
  static double weightLeft(Sampler sampler, ChunkTask task, int count) throws IOException {
    ClauseStore store = sampler.store();
    long bytes = sampler.bytes();
    UnitSweeps units =
        new UnitSweeps(store, sampler.variables(), bytes / 8, sampler.sweep().monitor());
    long used = Math.min(sampler.variables(), store.literals());
    double afterUnits =
        (double) units.weight(used)
            / (double) SolverWeight.of(used, store.clauses(), store.literals());
    int most = (int) Math.min(MOST_LITERALS, (bytes - bytes / 8) / task.footprint().bytes(1, 1));
    SimplifySample ranges =
        new SimplifySample(
            units, sampler.variables(), count, (double) most / (double) store.literals());
    Clauses sample = sampler.gather(ranges, most).orElse(new Clauses());
    return afterUnits * (sample.size() == 0 ? 1 : ranges.weightLeftOf(sample, sampler, task));
  }

  private static long weightOf(Clauses clauses, Envelope envelope) throws IOException {
    Clauses all = clauses.copy();
    envelope.passedLiteralRows().forEach(all);
    return SolverWeight.of(variablesOf(all).size(), all.size(), all.literalCount());
  }

  private static IntList variablesOf(Clauses clauses) {
    Clauses copy = clauses.copy();
    Numbering numbering = Numbering.encode(copy);
    IntList variables = new IntList(numbering.size());
    for (int dense = 0; dense < numbering.size(); dense++) {
      variables.add(numbering.literalOf(2 * dense));
    }
    return variables;
  }

  private static IntList among(IntList variables, Valuation chosen) throws IOException {
    IntList some = new IntList();
    for (int i = 0; i < variables.size(); i++) {
      if (chosen.holds(variables.get(i))) {
        some.add(variables.get(i));
      }
    }
    return some;
  }

  /** Of the part of the sample's weight that falls to the ranges. */
  private double weightLeftOf(Clauses sample, Sampler sampler, ChunkTask task) throws IOException {
    IntList variables = variablesOf(sample);
    IntList frozen = among(variables, variable -> !isInRange(variable, width));
    IntList staying =
        among(
            variables, variable -> isInRange(variable, width) && sampler.kept().contains(variable));

    double own =
        SolverWeight.VARIABLE * (double) (variables.size() - frozen.size()) + ownWeight(sample);

    double all = (double) SolverWeight.of(variables.size(), sample.size(), sample.literalCount());
    Savings removed = sampler.run(task, sample, Border.of(frozen, staying)).removed().weight();
    // Only its own variables can be eliminated, but any of its clauses can be subsumed or
    // satisfied.
    long anywhere = removed.by(Technique.SUBSUMPTION.cause()) + removed.by(Technique.UNITS.cause());
    return Math.max(
        0, 1 - (double) anywhere / all - (double) (removed.total() - anywhere) / Math.max(1, own));
  }

  private double ownWeight(Clauses sample) {
    double weight = 0;
    for (int clause = 0; clause < sample.size(); clause++) {
      for (int at = sample.start(clause); at < sample.end(clause); at++) {
        weight +=
            isInRange(sample.array()[at], width)
                ? 1 + (double) SolverWeight.CLAUSE / sample.length(clause)
                : 0;
      }
    }
    return weight;
  }

  // The ranges lie off the round numbers, where an encoder's inputs tend to be.
  private boolean isInRange(int literal, int size) {
    return (Math.abs(literal) + mask / 3 & mask) < size;
  }

  @Override
  public int find(int[] literals, int from, int to) {
    int size = width;
    int at = from;
    while (at < to && !isInRange(literals[at], size)) {
      at++;
    }
    return at;
  }

  @Override
  public void take(int[] literals, int from, int to, Clauses sample) {
    units.addRest(literals, from, to, sample);
  }

  @Override
  public boolean narrow() {
    width = (int) (width * 3L / 4);
    return width > 0;
  }
}
