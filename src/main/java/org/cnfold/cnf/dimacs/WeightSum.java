package org.cnfold.cnf.dimacs;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An exact sum of weights, which are unsigned and can pass 2^64 together. */
public final class WeightSum {
  private long low;
  private long high;
  // Null until there is one, since the first BigDecimal adds ten milliseconds to a run.
  private @Nullable BigDecimal decimals;

  public void add(Weight weight) {
    low += weight.whole();
    high += Long.compareUnsigned(low, weight.whole()) < 0 ? 1 : 0;
    if (weight.decimal() != null) {
      decimals = plusDecimals(weight.value());
    }
  }

  public BigDecimal value() {
    byte[] bytes = ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    return plusDecimals(new BigDecimal(new BigInteger(1, bytes)));
  }

  private BigDecimal plusDecimals(BigDecimal number) {
    return decimals == null ? number : number.add(decimals);
  }
}
