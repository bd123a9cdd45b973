package org.cnfold.fold;

import org.cnfold.core.Clauses;
import org.cnfold.core.Monitor;

/** Folds one chunk. */
public final class ChunkFolder {
  private ChunkFolder() {}

  /**
   * What became of a chunk.
   *
   * @param clauses in normal form
   * @param fresh how many fresh variables follow the last one that the chunk was given
   * @param exhausted whether the limit on fresh variables was reached
   * @param savings the literals saved
   */
  public record Folded(Clauses clauses, int fresh, boolean exhausted, Savings savings) {}

  /**
   * Takes over a chunk of normalised clauses, and folds it with at most {@code freshLimit} fresh
   * variables, numbered from {@code lastVariable + 1}.
   */
  public static Folded fold(
      Clauses chunk, int lastVariable, int freshLimit, FoldSettings settings, Monitor monitor) {
    int literals = chunk.literalCount();
    Repeats.remove(chunk);
    Savings repeats = new Savings(literals - chunk.literalCount(), 0, 0, 0);
    Numbering numbering = Numbering.encode(chunk);
    Savings folds =
        settings.strategy().fold(chunk, numbering.size(), freshLimit, settings, monitor);
    int made = numbering.freshSpan(chunk);
    int fresh = numbering.decode(chunk, made, lastVariable);
    return new Folded(chunk, fresh, made >= freshLimit, repeats.plus(folds));
  }
}
