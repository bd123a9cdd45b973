package org.cnfold.engine;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.partition.CutPolicy;

/** Refuses every step, so that a test gives only those that it expects. */
interface IdleEngine<C> extends Engine<C> {
  @Override
  default String remedy(LongPredicate enough) {
    throw new UnsupportedOperationException();
  }

  @Override
  default String describe(OptionalLong chunkLiterals) {
    throw new UnsupportedOperationException();
  }

  @Override
  default ClauseSet<C> run(
      ClauseSet<C> formula, Pass pass, VariableSet kept, CutPolicy policy, PassTotals totals) {
    throw new UnsupportedOperationException();
  }

  @Override
  default Optional<SweepTask.Result<C>> sweep(
      ClauseSet<C> formula, SweepTask task, VariableSet kept, ClauseSink journal) {
    throw new UnsupportedOperationException();
  }

  @Override
  default <T extends Tally<T>> T tally(ClauseSet<C> formula, T empty) {
    throw new UnsupportedOperationException();
  }

  @Override
  default ClauseSet<C> rename(ClauseSet<C> formula, VariableWindow window) {
    throw new UnsupportedOperationException();
  }

  @Override
  default ClauseSet<C> append(ClauseSet<C> formula, ClauseSource more) {
    throw new UnsupportedOperationException();
  }

  @Override
  default ClauseSet<C> refuted(ClauseSet<C> formula) {
    throw new UnsupportedOperationException();
  }
}
