package org.cnfold.solve;

import java.io.IOException;
import java.math.BigDecimal;
import org.cnfold.base.Messages;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Valuation;
import org.cnfold.cnf.dimacs.PassedSink;
import org.cnfold.cnf.dimacs.Weight;
import org.cnfold.cnf.dimacs.WeightSum;
import org.jspecify.annotations.Nullable;

/**
 * Holds each clause of a formula against some values, and sums the soft clauses that they break.
 */
class ClauseCheck implements ClauseSink, PassedSink {
  private static final int QUOTED_LITERALS = 12;

  private final Valuation values;
  private final WeightSum cost = new WeightSum();
  private long clauses;
  private long xorLines;
  private @Nullable String firstBroken;

  ClauseCheck(Valuation values) {
    this.values = values;
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    clauses++;
    if (!values.satisfies(literals, from, to)) {
      broken("clause", clauses, literals, from, to);
    }
  }

  @Override
  public void xor(int[] literals, int from, int to) throws IOException {
    xorLines++;
    boolean isOdd = false;
    for (int i = from; i < to; i++) {
      isOdd ^= values.holds(literals[i]);
    }
    if (!isOdd) {
      broken("XOR line", xorLines, literals, from, to);
    }
  }

  @Override
  public void soft(Weight weight, int[] literals, int from, int to) throws IOException {
    if (!values.satisfies(literals, from, to)) {
      cost.add(weight);
    }
  }

  private void broken(String kind, long number, int[] literals, int from, int to) {
    if (firstBroken != null) {
      return;
    }
    StringBuilder text = new StringBuilder(kind + " " + Messages.count(number) + " (");
    for (int i = from; i < Math.min(to, from + QUOTED_LITERALS); i++) {
      text.append(literals[i]).append(' ');
    }
    firstBroken = text.append(to - from > QUOTED_LITERALS ? "... 0)" : "0)").toString();
  }

  /** The first clause or XOR line that the values do not satisfy. */
  @Nullable String firstBroken() {
    return firstBroken;
  }

  BigDecimal cost() {
    return cost.value();
  }
}
