package org.cnfold.pipeline;

import java.io.Serializable;
import java.math.BigInteger;
import org.cnfold.chunk.ChunkResult;
import org.cnfold.chunk.ChunkShare;
import org.cnfold.chunk.ChunkTask;
import org.cnfold.clause.Clauses;
import org.cnfold.message.Monitor;
import org.cnfold.reconcile.Definitions;

/**
 * One pass of a task over all chunks. It travels to any thread or machine.
 *
 * @param lastVariable every chunk numbers its fresh variables from the next one
 * @param freshRoom how many fresh variables all chunks together may make
 * @param literals those of the whole formula
 * @param reconciles whether the definitions of fresh variables are wanted
 */
public record Pass(
    ChunkTask task,
    ChunkSize size,
    int lastVariable,
    int freshRoom,
    long literals,
    boolean reconciles)
    implements Serializable {
  /**
   * A chunk that is done.
   *
   * @param definitions the rows of {@link Definitions}
   */
  public record Done(ChunkResult result, Clauses definitions) {}

  /** The part of {@link #freshRoom} that falls to so many literals. */
  public int freshShare(long ownLiterals) {
    BigInteger product = BigInteger.valueOf(freshRoom).multiply(BigInteger.valueOf(ownLiterals));
    return product.divide(BigInteger.valueOf(Math.max(1, literals))).intValueExact();
  }

  /** Takes over the chunk, and advances the monitor by its literals. */
  public Done run(Clauses chunk, int freshLimit, int threads, Monitor monitor) {
    ChunkProgress progress = new ChunkProgress(monitor, chunk.literalCount());
    ChunkResult result =
        task.run(chunk, lastVariable, new ChunkShare(freshLimit, literals, threads, progress));
    progress.finish();
    return new Done(
        result,
        reconciles
            ? Definitions.of(result.clauses(), lastVariable, result.fresh())
            : new Clauses());
  }
}
