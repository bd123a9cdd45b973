package org.cnfold.engine;

import java.util.OptionalLong;

/**
 * How far the passes of a task may go.
 *
 * @param mostPasses at least 1
 * @param leastShare another pass follows only one whose {@link ChunkTask#gainOfPass gain} is above
 *     this
 * @param leastSaving a pass is left out if a sample shows less than this share of the formula to
 *     save
 * @param leastToCut a formula that fits one chunk is cut all the same from this many literals on
 * @param cuts what they may lose
 * @param chunkLiterals the size of a chunk, if the user chose one
 * @param highestFresh no fresh variable will be above it
 */
public record PassLimits(
    int mostPasses,
    double leastShare,
    double leastSaving,
    long leastToCut,
    Tolerance cuts,
    OptionalLong chunkLiterals,
    int highestFresh) {

  /** What a task may lose by cuts. */
  public enum Tolerance {
    /** A formula that fits one chunk is cut only where that loses nothing at all. */
    EXACT,

    /** It is cut where that loses next to nothing. */
    HARMLESS,

    /** All that belongs together lies together, so no cut needs a search, or another pass. */
    ANY
  }

  /** For passes that make no variable, and cut only what does not fit. */
  public PassLimits(
      int mostPasses, double leastShare, double leastSaving, OptionalLong chunkLiterals) {
    this(mostPasses, leastShare, leastSaving, Long.MAX_VALUE, Tolerance.EXACT, chunkLiterals, 0);
  }
}
