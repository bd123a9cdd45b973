package org.cnfold.engine;

import java.util.Optional;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.engine.partition.PlanRating;

/** What the passes of a job have done so far. Only the job's own thread changes it. */
public final class PassTotals {
  private final ClauseSink journal;
  private final Monitor monitor;
  private Removed earlier = Removed.NOTHING;
  private Removed latest = Removed.NOTHING;
  private Optional<PlanRating> plan = Optional.empty();
  private int number;
  private long chunks;
  private long replayed;
  private boolean emptied;
  private int passes;
  private int chunkLiterals;
  private boolean outOfVariables;
  private boolean cutThrough;

  /** {@code journal} gets the journal of each chunk, in order. */
  public PassTotals(ClauseSink journal, Monitor monitor) {
    this.journal = journal;
    this.monitor = monitor;
  }

  public Removed removed() {
    return earlier.plus(latest);
  }

  /** The literals saved. */
  public Savings savings() {
    return removed().literals();
  }

  /** The chunks of all passes together. */
  public long chunks() {
    return chunks;
  }

  public int passes() {
    return passes;
  }

  /** The most literals that a chunk of the first pass could have. */
  public int chunkLiterals() {
    return chunkLiterals;
  }

  /** Whether some chunk made all the fresh variables that it was allowed. */
  public boolean outOfVariables() {
    return outOfVariables;
  }

  /** The most literals that were in copies of a chunk, in the first pass of any task. */
  public long replayed() {
    return replayed;
  }

  /** Whether a task's first pass had to cut where no trial showed that to be harmless. */
  public boolean cutThrough() {
    return cutThrough;
  }

  public ClauseSink journal() {
    return journal;
  }

  /** What the chunks of the latest pass removed. */
  public Removed latest() {
    return latest;
  }

  /** That of the latest pass. Empty if the formula was one chunk. */
  public Optional<PlanRating> plan() {
    return plan;
  }

  /** The pass cuts the formula so. */
  public void notePlan(Pass pass, PlanRating rating) {
    plan = Optional.of(rating);
    cutThrough |= number == 1 && pass.demand().isSplitBy(rating);
    String cuts =
        pass.task().needsBorder()
            ? ", which share about " + Math.round(100 * rating.shared()) + "% of the variables"
            : "; the average literal lands in " + Messages.decimal(rating.spread(), 3);
    monitor.detail(
        "pass " + number + ": " + rating.chunks() + " chunks by " + rating.kind().title() + cuts);
  }

  public void noteReplayed(long literals) {
    replayed = Math.max(replayed, number == 1 ? literals : 0);
  }

  public void addChunk(Removed removed, boolean exhausted) {
    latest = latest.plus(removed);
    chunks++;
    outOfVariables |= exhausted;
  }

  void noteEmptied() {
    emptied = true;
  }

  /** Whether a chunk of the latest pass lost nearly all its literals. */
  boolean hasEmptied() {
    return emptied;
  }

  public void addSweep(Removed removed) {
    latest = latest.plus(removed);
  }

  /** Puts down to that cause whatever else has gone of the {@code saved} literals. */
  public void attributeRest(String cause, long saved) {
    earlier = earlier.plus(Removed.of(Savings.of(cause, saved - savings().total())));
  }

  void noteChunkSize(ChunkSize size) {
    chunkLiterals = chunkLiterals == 0 ? size.literals() : chunkLiterals;
  }

  /** The number counts the passes of one task, from 1. */
  void startPass(int ofTask) {
    number = ofTask;
    passes++;
    earlier = removed();
    latest = Removed.NOTHING;
    plan = Optional.empty();
    emptied = false;
  }
}
