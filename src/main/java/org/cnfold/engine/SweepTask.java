package org.cnfold.engine;

import java.io.IOException;
import java.io.Serializable;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.Stretch;
import org.cnfold.cnf.VariableSet;

/** Work on a whole formula in the order of its clauses, on one machine and in bounded memory. */
public interface SweepTask extends Serializable {
  /** The most stretches in a sample. */
  int STRETCHES = 4;

  /** The most literals in one. */
  int STRETCH_LITERALS = 1 << 14;

  /**
   * What a task works with.
   *
   * @param kept the variables that it must not remove
   * @param bytes the most heap that it may take
   * @param journal as in {@link ChunkShare}
   */
  record Share(VariableSet kept, Workspace workspace, long bytes, ClauseSink journal) {
    public Share within(long fewerBytes) {
      return new Share(kept, workspace, fewerBytes, journal);
    }
  }

  /**
   * What became of a formula.
   *
   * @param <C> how its clauses are kept
   * @param formula it means nothing once it is refuted
   * @param isThorough whether nearly all of it was in an order that the task could use
   */
  record Result<C>(ClauseSet<C> formula, Removed removed, boolean isThorough) {}

  /** Stretches at even distances, the first at the start. */
  static Clauses sampleOf(ClauseStore formula) throws IOException {
    Clauses sample = new Clauses();
    long stride = Math.max(STRETCH_LITERALS, Arithmetic.ceilDiv(formula.literals(), STRETCHES));
    for (long from = 0; from < formula.literals(); from += stride) {
      new Stretch(formula, from, from + STRETCH_LITERALS).addShortTo(sample);
    }
    return sample;
  }

  /** Whether it is worth running. Uses up the sample: the formula's start, and later stretches. */
  boolean suits(Count formula, Clauses sample) throws IOException;

  /** Uses up the formula. The sweep is over its clauses. */
  Result<ClauseStore> run(ClauseSet<ClauseStore> formula, ParallelSweep sweep, Share share)
      throws IOException;
}
