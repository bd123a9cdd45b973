package org.cnfold.bench;

import generators.Baskets;
import java.util.concurrent.TimeUnit;
import org.cnfold.mine.Descent;
import org.cnfold.mine.Itemset;
import org.cnfold.mine.Objective;
import org.cnfold.mine.Transactions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One descent, which projects on lists while sparse and on bitsets once dense. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ProjectionBenchmark extends Defaults {
  private static final Objective SUB_CLAUSES = new Objective(1, 1, 2, 2);

  @Param({"0.001", "0.004", "0.016", "0.06", "0.25", "0.9"})
  double density;

  @Param("2048")
  int rows;

  @Param("2048")
  int items;

  @Param("scalar")
  String kernel;

  private final Transactions database = new Transactions();
  private final Itemset best = new Itemset();
  private Descent descent;

  @Setup
  public void generate() {
    for (int[] row : Baskets.uniform(rows, items, density, 1)) {
      database.add(row, 0, row.length, 1);
    }
    descent = new Descent(SUB_CLAUSES, KernelBenchmark.named(kernel));
  }

  @Benchmark
  public Itemset descend() {
    descent.run(database, items + 1, item -> item, 0, best);
    return best;
  }
}
