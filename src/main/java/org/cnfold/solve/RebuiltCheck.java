package org.cnfold.solve;

import java.io.IOException;
import java.math.BigDecimal;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Valuation;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.PassedSink;
import org.cnfold.cnf.dimacs.Weight;
import org.cnfold.cnf.dimacs.WeightSum;

/** Holds a rebuilt model against the original. Any failure is cnfold's own fault. */
public final class RebuiltCheck implements ClauseSink, PassedSink {
  private final Valuation model;
  private final WeightSum cost = new WeightSum();
  private long clauses;
  private long xorLines;

  private RebuiltCheck(Valuation model) {
    this.model = model;
  }

  /** Fails unless a whole model satisfies the formula, at the cost that the verdict has. */
  public static void require(Verdict verdict, Envelope envelope, ClauseStore hard, Monitor monitor)
      throws IOException {
    Valuation model = verdict.values();
    if (model == null || verdict.isPartial()) {
      return;
    }
    monitor.begin("check", hard.sweepUnits());
    RebuiltCheck check = new RebuiltCheck(model);
    hard.forEach(check, monitor);
    envelope.forEachPassed(check);
    BigDecimal claimed = verdict.cost();
    if (claimed != null && claimed.compareTo(check.cost.value()) != 0) {
      throw fault("does not cost " + claimed.toPlainString());
    }
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    clauses++;
    if (!model.satisfies(literals, from, to)) {
      throw fault("does not satisfy clause " + Messages.count(clauses));
    }
  }

  @Override
  public void xor(int[] literals, int from, int to) throws IOException {
    xorLines++;
    boolean isOdd = false;
    for (int i = from; i < to; i++) {
      isOdd ^= model.holds(literals[i]);
    }
    if (!isOdd) {
      throw fault("does not satisfy XOR line " + Messages.count(xorLines));
    }
  }

  @Override
  public void soft(Weight weight, int[] literals, int from, int to) throws IOException {
    if (!model.satisfies(literals, from, to)) {
      cost.add(weight);
    }
  }

  private static IOException fault(String cause) {
    return new IOException(
        "the rebuilt model "
            + cause
            + ". This is a fault in cnfold: solve without --simplify, and report it.");
  }
}
