package org.cnfold.engine;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;

/**
 * What a pass does to each chunk, on any thread or machine. The result must follow from the
 * arguments alone, and not from the share's threads. It may depend on the order of the variables,
 * but not on their numbers, so that it can be replayed on a copy.
 */
public interface ChunkTask extends Serializable {
  /** The name of the phase, for progress and the report. */
  String phase();

  Footprint footprint();

  /**
   * Takes over a chunk of normalised clauses, and rewrites it with fresh variables from {@code
   * lastVariable + 1} on.
   */
  ChunkResult run(Clauses chunk, int lastVariable, ChunkShare share) throws IOException;

  /**
   * Whether it must know which variables other chunks hold too, as it must to remove one. Each pass
   * then takes a census, and its cuts avoid those of the passes before. A later pass may leave out
   * a chunk whose border has nothing new.
   */
  default boolean needsBorder() {
    return false;
  }

  /** A real chunk of that many literals makes fewer fresh variables than this. */
  default int usualFresh(int literals) {
    return 0;
  }

  /** Empty unless fresh variables of different chunks may merge. */
  default Optional<Merger.Factory> merging() {
    return Optional.empty();
  }

  /** The task for samples and later passes. */
  default ChunkTask later() {
    return this;
  }

  /** The share of a formula that it could save. Empty if that is plainly enough, or unknown. */
  default OptionalDouble estimate(Sampler sampler, double enough) throws IOException {
    return OptionalDouble.empty();
  }

  /** Whether what a pass removed may set off more across its cuts, which no sample would show. */
  default boolean mayCascade(Count after, Removed removed) {
    return false;
  }

  /**
   * What a pass gained, as the share that decides whether another follows.
   *
   * @param start the formula before all passes
   * @param removed what the chunks of this pass say that they did
   */
  default double gainOfPass(Count start, Count before, Count after, Removed removed) {
    return (double) (before.literals() - after.literals())
        / (double) Math.max(1, start.literals() - after.literals());
  }
}
