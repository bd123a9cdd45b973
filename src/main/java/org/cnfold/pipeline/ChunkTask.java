package org.cnfold.pipeline;

import java.io.Serializable;
import java.math.BigInteger;
import org.cnfold.clause.Clauses;
import org.cnfold.fold.ChunkFolder;
import org.cnfold.fold.ChunkShare;
import org.cnfold.fold.FoldSettings;
import org.cnfold.message.Monitor;
import org.cnfold.reconcile.Definitions;

/**
 * What is done to each chunk of one pass, on any thread or machine.
 *
 * @param lastVariable every chunk numbers its fresh variables from the next one
 * @param freshRoom how many fresh variables all chunks together may make
 * @param literals those of the whole formula
 * @param reconciles whether the definitions of fresh variables are wanted
 */
public record ChunkTask(
    FoldSettings settings,
    ChunkSize size,
    int lastVariable,
    int freshRoom,
    long literals,
    boolean reconciles)
    implements Serializable {

  /**
   * A folded chunk.
   *
   * @param definitions the rows of {@link Definitions}
   */
  public record Result(ChunkFolder.Folded folded, Clauses definitions) {}

  /** The part of {@link #freshRoom} that falls to so many literals. */
  public int freshShare(long ownLiterals) {
    BigInteger product = BigInteger.valueOf(freshRoom).multiply(BigInteger.valueOf(ownLiterals));
    return product.divide(BigInteger.valueOf(Math.max(1, literals))).intValueExact();
  }

  /** Takes over the chunk. */
  public Result fold(Clauses chunk, int freshLimit, int threads, Monitor monitor) {
    ChunkShare share = new ChunkShare(freshLimit, literals, threads, monitor);
    ChunkFolder.Folded folded = ChunkFolder.fold(chunk, lastVariable, settings, share);
    return new Result(
        folded,
        reconciles
            ? Definitions.of(folded.clauses(), lastVariable, folded.fresh())
            : new Clauses());
  }
}
