package org.cnfold.bench;

import generators.Families;
import generators.Formula;
import generators.Multiplier;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.cnfold.Effort;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkShare;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.FoldTask;
import org.cnfold.fold.greedy.GreedyStrategy;
import org.cnfold.job.EffortLimits;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Folding a whole chunk at normal effort. Its time includes one copy of the clauses. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ChunkBenchmark extends Defaults {
  @Param({"pigeonhole", "colouring", "at-most-one", "tables", "multiplier", "random-3sat"})
  String family;

  @Param("vector")
  String kernel;

  private Clauses clauses;
  private int variables;
  private FoldTask task;

  @Setup
  public void generate() {
    Formula formula =
        switch (family) {
          case "pigeonhole" -> Families.pigeonhole(50);
          case "colouring" -> Families.colouring(125, 17, 50, 1);
          case "at-most-one" -> Families.atMostOne(400);
          case "tables" -> Families.tables(50, 10, 100, 40, 1);
          case "multiplier" -> Multiplier.factoring(48, 1);
          case "random-3sat" -> Families.random3Sat(10_000, 42_600, 1);
          default -> throw new IllegalArgumentException("there is no family " + family);
        };
    clauses = Sample.normalised(formula);
    variables = formula.variables();
    task = task(kernel);
  }

  /** The greedy folds at normal effort. */
  static FoldTask task(String kernel) {
    long work = EffortLimits.of(Effort.NORMAL).workPerLiteral();
    return new FoldTask(
        new FoldSettings(
            new GreedyStrategy(), 2, 2, work, false, KernelBenchmark.named(kernel), 1, 0));
  }

  @Benchmark
  public ChunkResult fold() throws IOException {
    Clauses chunk = clauses.copy();
    ChunkShare share =
        new ChunkShare(Integer.MAX_VALUE - variables, chunk.literalCount(), 1, Monitor.SILENT);
    return task.run(chunk, variables, share);
  }
}
