package org.cnfold.engine;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.partition.CutPolicy;

/**
 * Where the passes run: on this machine's threads, or on a cluster. A step that returns a formula
 * uses up the one that it is given.
 *
 * @param <C> how it keeps clauses
 */
public interface Engine<C> {
  /** The heap that a task may take, in bytes. */
  long working();

  /** What the user could set for a {@link #working} that is enough, as the start of a sentence. */
  String remedy(LongPredicate enough);

  /** What {@code -v} should say of it, given the size of chunk that the user chose. */
  String describe(OptionalLong chunkLiterals);

  /**
   * Cuts the formula as the policy says, takes a census if the task needs one, runs the task on
   * each chunk, and joins the results.
   *
   * @param kept the census tells each chunk that these must stay
   */
  ClauseSet<C> run(
      ClauseSet<C> formula, Pass pass, VariableSet kept, CutPolicy policy, PassTotals totals)
      throws IOException;

  /**
   * Runs the task on the whole formula. Empty, and uses up nothing, if a sample does not suit it.
   */
  Optional<SweepTask.Result<C>> sweep(
      ClauseSet<C> formula, SweepTask task, VariableSet kept, ClauseSink journal)
      throws IOException;

  /** Empty where a sample would cost about as much as the pass that it could spare. */
  default Optional<Sampler> sampler(ClauseSet<C> formula, VariableSet kept) {
    return Optional.empty();
  }

  /** Adds all clauses to an empty tally, and returns that or a copy. */
  <T extends Tally<T>> T tally(ClauseSet<C> formula, T empty) throws IOException;

  /** Gives the window's variables their numbers. */
  ClauseSet<C> rename(ClauseSet<C> formula, VariableWindow window) throws IOException;

  /** Adds clauses in normal form at the end. */
  ClauseSet<C> append(ClauseSet<C> formula, ClauseSource more) throws IOException;

  /** The empty clause alone. */
  ClauseSet<C> refuted(ClauseSet<C> formula) throws IOException;
}
