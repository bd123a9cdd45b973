package org.cnfold.bench;

import generators.Formula;
import generators.Multiplier;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.cnfold.Effort;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.Census;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkShare;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.Removed;
import org.cnfold.engine.SweepTask;
import org.cnfold.job.EffortLimits;
import org.cnfold.simplify.CircuitSweep;
import org.cnfold.simplify.CountRule;
import org.cnfold.simplify.JournalRow;
import org.cnfold.simplify.SimplifyTask;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** The steps of simplifying, on a multiplier in its encoder's order. Each time includes a copy. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SimplifyBenchmark extends Defaults {
  private static final long BYTES = 1 << 28;

  @Param("96")
  int bits;

  private Clauses clauses;
  private int variables;

  @Setup
  public void generate() {
    Formula formula = Multiplier.factoring(bits, 1);
    clauses = Sample.normalised(formula);
    variables = formula.variables();
  }

  /** Both sweeps: truth tables, the table of gates, and the window for units. */
  @Benchmark
  public Removed sweep() throws IOException {
    try (Workspace workspace = new Workspace(null)) {
      ClauseStore store = new ClauseStore(workspace);
      store.acceptAll(clauses);
      return new CircuitSweep(CountRule.NONE, JournalRow.Detail.WITNESSES)
          .run(
              ClauseSet.of(store, variables, variables),
              new ParallelSweep(store, 1, Monitor.SILENT),
              new SweepTask.Share(VariableSet.none(), workspace, BYTES, ClauseSink.discarding()))
          .removed();
    }
  }

  /** Numbering a chunk, and listing its variables. */
  @Benchmark
  public void census(Blackhole sink) throws IOException {
    Census.ask(clauses.copy(), 0, 0, (slice, row, from, to) -> sink.consume(row[to - 1]));
  }

  /** Occurrence lists, and the clauses' way back out of them. */
  @Benchmark
  public ChunkResult index() throws IOException {
    return simplify(-1);
  }

  /** The same, with all the techniques of plain CNF between. Resolvents take most of it. */
  @Benchmark
  public ChunkResult chunk() throws IOException {
    return simplify(EffortLimits.of(Effort.NORMAL).simplifyWork());
  }

  private ChunkResult simplify(long work) throws IOException {
    return new SimplifyTask(work, 0, CountRule.NONE, false, JournalRow.Detail.WITNESSES, true)
        .run(
            clauses.copy(),
            variables,
            new ChunkShare(0, clauses.literalCount(), 1, Monitor.SILENT));
  }
}
