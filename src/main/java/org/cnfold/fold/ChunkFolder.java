package org.cnfold.fold;

import org.cnfold.clause.Clauses;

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
   * Takes over a chunk of normalised clauses, and folds it with fresh variables from {@code
   * lastVariable + 1} on.
   */
  public static Folded fold(
      Clauses chunk, int lastVariable, FoldSettings settings, ChunkShare share) {
    int literals = chunk.literalCount();

    Numbering numbering = Numbering.encode(chunk);
    ChunkProgress progress = new ChunkProgress(share.monitor(), literals);
    Savings folds =
        settings.strategy().fold(chunk, numbering.size(), settings, share.with(progress));
    progress.finish();
    int made = numbering.freshSpan(chunk);
    int fresh = numbering.decode(chunk, made, lastVariable);
    return new Folded(chunk, fresh, literals > 0 && made >= share.freshLimit(), folds);
  }
}
