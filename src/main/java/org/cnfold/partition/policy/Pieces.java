package org.cnfold.partition.policy;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.clause.Clauses;
import org.cnfold.partition.Capacity;
import org.cnfold.partition.Cuts;
import org.cnfold.partition.GroupingKind;
import org.cnfold.partition.LiteralSample;
import org.cnfold.partition.PlanRating;
import org.cnfold.partition.overlap.ExactClasses;
import org.cnfold.partition.period.Anchors;
import org.cnfold.partition.period.PeriodCutter;
import org.cnfold.partition.period.Periods;
import org.cnfold.partition.period.Trial;
import org.cnfold.store.ParallelSweep;

/**
 * Looks for the pieces that an encoder wrote again and again: periods of the file, and overlap
 * classes. Cuts between them lose next to nothing, and leave chunks that are copies.
 */
public final class Pieces {
  /** Periods are apart if at most this share of literals return beyond the next one. */
  private static final double MOST_FAR = 0.02;

  /** Up to this spread under even cuts, the file's order keeps its classes together. */
  private static final double LOCAL_SPREAD = 1.3;

  private final StorePlanner planner;
  private final ParallelSweep sweep;
  private final Capacity capacity;
  private final long literals;
  private final LiteralSample sample;
  private final Anchors anchors;

  /** Takes one sweep. {@code widest} is the most that a chunk can hold if it has all the memory. */
  public Pieces(StorePlanner planner, long widest) throws IOException {
    this.planner = planner;
    sweep = planner.sweep();
    capacity = new Capacity(planner.capacity(), Math.max(widest, planner.capacity()));
    literals = sweep.store().literals();
    sample = new LiteralSample(literals);
    anchors = new Anchors(literals);
    sweep.run(Sampler::new);
  }

  private final class Sampler implements ParallelSweep.Worker {
    private final Anchors ownAnchors = new Anchors(literals);
    private LiteralSample ownSample = new LiteralSample(literals);

    @Override
    public void prepare(int block, Clauses clauses) {
      ownSample = new LiteralSample(literals);
      ownSample.add(clauses);
      ownAnchors.add(clauses, sweep.store().literalsBefore(block));
    }

    @Override
    public void finish(int block, Clauses clauses) {
      sample.add(ownSample);
      anchors.takeFrom(ownAnchors);
    }
  }

  public LiteralSample sample() {
    return sample;
  }

  /** Empty unless the file has periods that share literals only with their neighbours. */
  public Optional<StorePlanner.Choice> byPeriods(Trial trial) throws IOException {
    Optional<Periods> periods = Periods.find(anchors, literals);
    if (periods.isEmpty()) {
      return Optional.empty();
    }
    PeriodCutter cutter = new PeriodCutter(sweep, periods.get(), capacity, planner.bytes());
    Cuts each = cutter.atEachPeriod();
    if (sample.farShare(each, 2) > MOST_FAR) {
      return Optional.empty();
    }
    PeriodCutter.Verdict verdict =
        sample.byCuts(each).isDisjoint()
            ? new PeriodCutter.Verdict(1, periods.get().length() <= capacity.most())
            : cutter.tryOut(trial);
    Cuts cuts = cutter.cut(verdict.periods());
    PlanRating rating = sample.byCuts(cuts);
    return Optional.of(
        new StorePlanner.InPlace(
            cuts, verdict.keepsSize() ? rating.as(GroupingKind.PERIODS) : rating));
  }

  /** Whether the file's order already keeps most of each class together. */
  public boolean orderIsLocal() {
    return sample.byEvenCuts(capacity.usual()).spread() < LOCAL_SPREAD;
  }

  /** Empty unless every overlap class fits a chunk, and none is most of the formula. */
  public Optional<StorePlanner.Choice> byClasses() throws IOException {
    long limit = Math.min(capacity.most(), literals / 4 * 3);
    return ExactClasses.find(sweep, planner.variables(), capacity.usual(), limit, planner.bytes())
        .map(
            classes ->
                new StorePlanner.ByGroups(
                    classes,
                    new PlanRating(GroupingKind.OVERLAP_CLASSES, 1, 1, classes.chunks()),
                    null));
  }

  /** Empty unless cuts in the file's order part few literals, and only between neighbours. */
  public Optional<StorePlanner.Choice> byLocalOrder() throws IOException {
    if (!orderIsLocal()) {
      return Optional.empty();
    }
    StorePlanner.InPlace plan = planner.byFileOrder(sample);
    return plan.rating().keepsClassesWhole() || sample.farShare(plan.cuts(), 1) <= MOST_FAR
        ? Optional.of(plan)
        : Optional.empty();
  }
}
