package org.cnfold.solver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.cnfold.clause.ClauseSink;
import org.cnfold.dimacs.PassedSink;
import org.cnfold.dimacs.Weight;
import org.cnfold.message.Messages;
import org.jspecify.annotations.Nullable;

/** Holds each clause of a formula against a model, and sums the soft clauses that it breaks. */
final class ModelCheck implements ClauseSink, PassedSink {
  private static final int QUOTED_LITERALS = 12;

  private final SolverAnswer answer;
  private long clauses;
  private long xorLines;
  private int highest;
  private @Nullable String firstBroken;

  // Weights are unsigned and their sum can pass 2^64.
  private long costLow;
  private long costHigh;
  private BigDecimal decimalCost = BigDecimal.ZERO;
  private boolean anyDecimal;
  private int unassigned;

  ModelCheck(SolverAnswer answer) {
    this.answer = answer;
  }

  @Override
  public void accept(int[] literals, int from, int to) {
    clauses++;
    if (countTrue(literals, from, to) == 0) {
      broken("clause", clauses, literals, from, to);
    }
  }

  @Override
  public void xor(int[] literals, int from, int to) {
    xorLines++;
    if (countTrue(literals, from, to) % 2 == 0) {
      broken("XOR line", xorLines, literals, from, to);
    }
  }

  @Override
  public void soft(Weight weight, int[] literals, int from, int to) {
    anyDecimal |= weight.decimal() != null;
    if (countTrue(literals, from, to) == 0) {
      costLow += weight.whole();
      costHigh += Long.compareUnsigned(costLow, weight.whole()) < 0 ? 1 : 0;
      decimalCost = weight.decimal() == null ? decimalCost : decimalCost.add(weight.value());
    }
  }

  private int countTrue(int[] literals, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      highest = Math.max(highest, Math.abs(literals[i]));
      unassigned = answer.isAssigned(literals[i]) ? unassigned : Math.abs(literals[i]);
      count += answer.holds(literals[i]) ? 1 : 0;
    }
    return count;
  }

  private void broken(String kind, long number, int[] literals, int from, int to) {
    if (firstBroken != null || !answer.hasModel()) {
      return;
    }
    StringBuilder text = new StringBuilder(kind + " " + Messages.count(number) + " (");
    for (int i = from; i < Math.min(to, from + QUOTED_LITERALS); i++) {
      text.append(literals[i]).append(' ');
    }
    firstBroken = text.append(to - from > QUOTED_LITERALS ? "... 0)" : "0)").toString();
  }

  /** The first clause or XOR line that the model does not satisfy. */
  @Nullable String firstBroken() {
    return firstBroken;
  }

  /** The highest variable that any clause uses. */
  int highestVariable() {
    return highest;
  }

  /** A variable that some clause uses and the model leaves out, or 0. */
  int unassignedVariable() {
    return unassigned;
  }

  BigDecimal cost() {
    byte[] bytes = ByteBuffer.allocate(16).putLong(costHigh).putLong(costLow).array();
    return new BigDecimal(new BigInteger(1, bytes)).add(decimalCost);
  }

  /** Whether that is the cost. Solvers print a sum of decimal weights to six digits or more. */
  boolean costs(String claimed) {
    if (!Weight.isDecimal(claimed)) {
      return false;
    }
    BigDecimal slack = anyDecimal ? cost().movePointLeft(5) : BigDecimal.ZERO;
    return new BigDecimal(claimed).subtract(cost()).abs().compareTo(slack) <= 0;
  }
}
