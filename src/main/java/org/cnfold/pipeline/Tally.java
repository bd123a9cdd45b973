package org.cnfold.pipeline;

import org.cnfold.fold.Savings;

/** What the passes have done so far. Only the pipeline's own thread changes it. */
public final class Tally {
  private Savings savings = Savings.NONE;
  private long savedByMerging;
  private long chunks;
  private int passes;
  private int chunkLiterals;
  private boolean outOfVariables;

  public Savings savings() {
    return savings;
  }

  public long savedByMerging() {
    return savedByMerging;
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

  boolean outOfVariables() {
    return outOfVariables;
  }

  void startPass(ChunkSize size) {
    if (passes++ == 0) {
      chunkLiterals = size.literals();
    }
  }

  void addChunk(Savings saved, boolean exhausted) {
    savings = savings.plus(saved);
    chunks++;
    outOfVariables |= exhausted;
  }

  void addMerging(long saved) {
    savedByMerging += saved;
  }
}
