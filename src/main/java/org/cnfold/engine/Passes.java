package org.cnfold.engine;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.partition.CutPolicy;
import org.cnfold.engine.partition.Demand;

/**
 * Runs a task on all chunks of a formula, again with other cuts while that pays.
 *
 * @param kept the variables that a task with borders must not remove
 */
public record Passes<C>(
    Engine<C> engine,
    ChunkTask task,
    VariableSet kept,
    PassLimits limits,
    PassTotals totals,
    Monitor monitor)
    implements Stage<C> {
  /** Advice aims at chunks this many times as large. */
  private static final int LARGER = 8;

  /** Later passes show a loss if they make more than this share of the saving. */
  private static final double TELLING = 0.02;

  private static final long AMPLE_BYTES = 1L << 40;

  @Override
  public ClauseSet<C> run(ClauseSet<C> input) throws IOException {
    totals.noteChunkSize(sizeFor(input.count(), engine.working()));
    CutPolicy policy = new CutPolicy();
    ClauseSet<C> formula = input;
    long afterFirst = 0;
    boolean splits = false;
    boolean pays = true;
    boolean cascades = false;
    for (int number = 1;
        pays
            && number <= limits.mostPasses()
            && (cascades || followsRegrouping(number) || canPay(formula, number));
        number++) {
      Count before = formula.count();
      Pass pass = passOver(formula, number);
      formula = run(formula, pass, policy);
      afterFirst = number == 1 ? formula.count().literals() : afterFirst;
      cascades |= mayCascade(pass, formula.count());
      splits = totals.plan().isPresent() && pass.demand().isSplitBy(totals.plan().get());
      pays =
          splits
              && !totals.latest().refuted()
              && task.gainOfPass(input.count(), before, formula.count(), totals.latest())
                  > limits.leastShare();
    }
    // To a task with borders, later passes are no sign of a loss.
    if (splits
        && !task.needsBorder()
        && showsLoss(input.count().literals(), afterFirst, formula.count().literals())) {
      adviseOnMemory(input.count());
    }
    return formula;
  }

  private ClauseSet<C> run(ClauseSet<C> formula, Pass pass, CutPolicy policy) throws IOException {
    int number = pass.demand().pass();
    totals.startPass(number);
    // Most formulas need only one.
    monitor.enterPass(number > 1 ? number : 0);
    ClauseSet<C> result = engine.run(formula, pass, kept, policy, totals);
    monitor.enterPass(0);
    if (totals.latest().refuted()) {
      return engine.refuted(result);
    }
    if (totals.plan().isPresent() || task.needsBorder()) {
      monitor.detail("pass " + number + " leaves " + result.count().literals() + " literals");
    }
    return result;
  }

  private Pass passOver(ClauseSet<C> formula, int number) {
    Count count = formula.count();
    ChunkSize size = sizeFor(count, engine.working());
    int room = Math.max(0, limits.highestFresh() - formula.lastVariable());
    Demand demand =
        new Demand(
            count, number, cutsFor(count.literals(), size, number, room), task.needsBorder());
    return new Pass(taskOf(number), size, demand, formula.lastVariable(), room);
  }

  private ChunkTask taskOf(int pass) {
    return pass == 1 ? task : task.later();
  }

  private Demand.Cutting cutsFor(long literals, ChunkSize size, int number, int freshRoom) {
    if (literals > size.literals()) {
      return limits.cuts() == PassLimits.Tolerance.ANY
          ? Demand.Cutting.ANYWHERE
          : Demand.Cutting.NEEDED;
    }
    // What earlier cuts have hidden shows only in the whole.
    if (number > 1 || literals < limits.leastToCut()) {
      return Demand.Cutting.NONE;
    }
    // Only the whole formula shows where scarce variables are best spent.
    boolean scarce = freshRoom < task.usualFresh((int) literals);
    return scarce || limits.cuts() == PassLimits.Tolerance.EXACT
        ? Demand.Cutting.IF_LOSSLESS
        : Demand.Cutting.IF_HARMLESS;
  }

  /** The task may say so. Besides, what has emptied a chunk may empty the next one too. */
  private boolean mayCascade(Pass pass, Count after) {
    boolean oneChunkPays =
        pass.size().literals() > limits.leastSaving() * (double) after.literals();
    return task.mayCascade(after, totals.latest())
        || (task.needsBorder() && totals.hasEmptied() && oneChunkPays);
  }

  /** A shuffled formula has a border in every part of a chunk, so it always gets a second pass. */
  private boolean followsRegrouping(int number) {
    return number == 2
        && task.needsBorder()
        && totals.plan().isPresent()
        && !totals.plan().get().kind().isInFileOrder();
  }

  private boolean canPay(ClauseSet<C> formula, int number) throws IOException {
    Optional<Sampler> sampler =
        limits.leastSaving() > 0 ? engine.sampler(formula, kept) : Optional.empty();
    OptionalDouble share =
        sampler.isEmpty()
            ? OptionalDouble.empty()
            : taskOf(number).estimate(sampler.get(), limits.leastSaving());

    if (share.isEmpty() || share.getAsDouble() >= limits.leastSaving()) {
      return true;
    }
    monitor.detail(
        ("pass " + number + " is left out: a sample shows about ")
            + (Messages.decimal(100 * share.getAsDouble(), 2) + "% to " + task.phase())
            + ". --effort best runs it");
    return false;
  }

  /**
   * What later passes save, the first one's cuts had hidden. About as much again stays hidden,
   * while cuts that split literals and yet hide nothing, as in a Latin square, leave later passes
   * idle.
   */
  private static boolean showsLoss(long atStart, long afterFirst, long atEnd) {
    return afterFirst - atEnd > TELLING * Math.max(atStart - atEnd, atEnd / 4);
  }

  private ChunkSize sizeFor(Count formula, long working) {
    return ChunkSize.of(formula, task.footprint(), limits.chunkLiterals(), working);
  }

  private void adviseOnMemory(Count input) {
    long now = sizeFor(input, engine.working()).literals();
    long most = Math.min(sizeFor(input, AMPLE_BYTES).literals(), input.literals());
    long wanted = Math.min(most, LARGER * now);
    if (wanted > now) {
      monitor.warn(
          "chunks had to cut through this formula's structure, so some saving is probably lost. "
              + engine.remedy(working -> sizeFor(input, working).literals() >= wanted)
              + " would help.");
    }
  }
}
