package org.cnfold.engine;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.partition.Demand;
import org.cnfold.engine.partition.PlanRating;

/**
 * One pass of a task over all chunks. It travels to any thread or machine.
 *
 * @param lastVariable every chunk numbers its fresh variables from the next one
 * @param freshRoom how many fresh variables all chunks together may make
 */
public record Pass(ChunkTask task, ChunkSize size, Demand demand, int lastVariable, int freshRoom)
    implements Serializable {

  /** Those of the whole formula. */
  public long literals() {
    return demand.formula().literals();
  }

  /** The part of {@link #freshRoom} that falls to so many literals. */
  public int freshShare(long ownLiterals) {
    BigInteger product = BigInteger.valueOf(freshRoom).multiply(BigInteger.valueOf(ownLiterals));
    return product.divide(BigInteger.valueOf(Math.max(1, literals()))).intValueExact();
  }

  /** Empty unless the chunks of that plan could have made the same fresh variables. */
  public Optional<Merger.Factory> merging(Optional<PlanRating> plan) {
    return plan.isEmpty() || plan.get().isDisjoint() || demand.cutting() == Demand.Cutting.ANYWHERE
        ? Optional.empty()
        : task.merging();
  }

  public Pass withSize(ChunkSize other) {
    return new Pass(task, other, demand, lastVariable, freshRoom);
  }

  /**
   * Loads a box, which is a planned chunk, as chunks that fit. They are the same each time.
   *
   * @param spare an earlier chunk that nothing needs. Its arrays may spare new ones
   */
  public void load(
      ClauseSource box,
      long literals,
      Clauses spare,
      ChunkLoader.Receiver receiver,
      ClauseSink overlong)
      throws IOException {
    new ChunkLoader(size, receiver, overlong).load(box, literals, spare);
  }

  /** The same for the census, which also gets each clause that fits no chunk. */
  public void loadToAsk(ClauseSource box, long literals, ChunkLoader.Receiver receiver)
      throws IOException {
    load(
        box,
        literals,
        new Clauses(),
        receiver,
        ClauseSink.ofBatches(overlong -> receiver.accept(overlong, Census.OUTSIDE, size.bytes())));
  }

  /** The border of a chunk, from the census's replies to its box. */
  public Border borderOf(ClauseSource replies, int place) throws IOException {
    return Census.borderOf(replies, place, demand.isFirst());
  }
}
