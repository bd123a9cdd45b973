package org.cnfold.simplify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalDouble;
import org.cnfold.base.Arithmetic;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.engine.Border;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkShare;
import org.cnfold.engine.ChunkTask;
import org.cnfold.engine.Footprint;
import org.cnfold.engine.Numbering;
import org.cnfold.engine.Removed;
import org.cnfold.engine.Sampler;
import org.cnfold.engine.Savings;
import org.cnfold.mine.WorkBudget;

/**
 * Simplifying, as a task on a chunk.
 *
 * @param workPerLiteral the work budget, in occurrences read for each literal of the chunk
 * @param searchPerLiteral the same for the techniques that search; 0 leaves them out
 * @param keptOccurBeside whether soft clauses or XOR lines hold the kept variables too
 * @param isFirst whether it is for the first pass
 */
public record SimplifyTask(
    long workPerLiteral,
    long searchPerLiteral,
    CountRule count,
    boolean keptOccurBeside,
    JournalRow.Detail detail,
    boolean isFirst)
    implements ChunkTask {
  /** The cause of all the literals that go before the folds. */
  public static final String CAUSE = "simplifying";

  // One chunk spares all later passes, which is worth a larger one.
  private static final Footprint FOOTPRINT = new Footprint(56, 192, 1 << 20, 1 << 22);

  /** With a watched copy of the clauses, their lemmas and their order. */
  private static final Footprint SEARCHING = new Footprint(104, 320, 1 << 20, 1 << 22);

  /** Small chunks get the budget of one this large: their time does not matter. */
  private static final long SMALL_CHUNK = 1 << 16;

  /** Later passes search this many times less. */
  private static final long LATER_SEARCH = 4;

  /** Searching pays most on small formulas, so each gets the budget of so many more literals. */
  private static final long SMALL_FORMULA = 1 << 21;

  /** Units and merges go on across cuts if they took one in this many of the weight. */
  private static final int LEAST_CASCADE = 10;

  /** Literals for each variable. */
  private static final int DENSE = 64;

  /** What a pass has left lies around its cuts, so a sample must look in many places. */
  private static final int SAMPLED_RANGES = 256;

  @Override
  public String phase() {
    return "simplify";
  }

  @Override
  public Footprint footprint() {
    return searchPerLiteral > 0 ? SEARCHING : FOOTPRINT;
  }

  @Override
  public boolean needsBorder() {
    return true;
  }

  /** The first pass has searched most clauses already. */
  @Override
  public ChunkTask later() {
    return new SimplifyTask(
        workPerLiteral,
        Arithmetic.ceilDiv(searchPerLiteral, LATER_SEARCH),
        count,
        keptOccurBeside,
        detail,
        false);
  }

  /** The first pass nearly always pays, unless each variable has too many clauses to go. */
  @Override
  public OptionalDouble estimate(Sampler sampler, double enough) throws IOException {
    if (isFirst && sampler.store().literals() / DENSE < sampler.variables()) {
      return OptionalDouble.empty();
    }
    double share = 1 - SimplifySample.weightLeft(sampler, this, SAMPLED_RANGES);
    return isFirst && share > 0 ? OptionalDouble.empty() : OptionalDouble.of(share);
  }

  @Override
  public boolean mayCascade(Count after, Removed removed) {
    Savings weight = removed.weight();
    long local =
        weight.by(Technique.ELIMINATION.cause()) + weight.by(Technique.SUBSUMPTION.cause());

    return weight.total() - local
        > SolverWeight.of(0, after.clauses(), after.literals()) / LEAST_CASCADE;
  }

  /** Of the weight that is left. */
  @Override
  public double gainOfPass(Count start, Count before, Count after, Removed removed) {
    return (double) removed.weight().total()
        / (double) SolverWeight.of(0, after.clauses(), after.literals());
  }

  @Override
  public ChunkResult run(Clauses chunk, int lastVariable, ChunkShare share) throws IOException {
    Border border = keptOccurBeside ? share.border().withKeptShared() : share.border();
    Numbering numbering = Numbering.encode(chunk);
    int own = numbering.size() - border.variables();
    long weight = SolverWeight.of(own, chunk.size(), chunk.literalCount());
    WorkBudget work =
        new WorkBudget(
            workPerLiteral * Math.max(chunk.literalCount(), SMALL_CHUNK),
            share.monitor().heartbeat());
    try {
      Journal journal = new Journal(detail, share.journal()).under(numbering);
      LiveChunk live = new LiveChunk(chunk, numbering, border, journal);

      Removed removed =
          new Simplifier(live, count, work, searchBudget(chunk, share), own, weight).run();
      journal.flush();
      live.writeTo(chunk);
      numbering.decode(chunk, 0, 0);
      return new ChunkResult(chunk, 0, false, removed);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private WorkBudget searchBudget(Clauses chunk, ChunkShare share) {
    double part = (double) chunk.literalCount() / (double) Math.max(1, share.formulaLiterals());
    long literals = chunk.literalCount() + (long) (SMALL_FORMULA * Math.min(1, part));
    return new WorkBudget(searchPerLiteral * literals - 1, share.monitor().heartbeat());
  }
}
