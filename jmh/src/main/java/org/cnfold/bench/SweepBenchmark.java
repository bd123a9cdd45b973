package org.cnfold.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.cnfold.cnf.VariableSet;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.FormulaWriter;
import org.cnfold.cnf.dimacs.Layout;
import org.cnfold.engine.Sampler;
import org.cnfold.engine.partition.Anchors;
import org.cnfold.engine.partition.Cuts;
import org.cnfold.engine.partition.ExactClasses;
import org.cnfold.engine.partition.FileOrder;
import org.cnfold.engine.partition.Periods;
import org.cnfold.engine.partition.Thinning;
import org.cnfold.fold.Prospect;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.infra.Blackhole;

/** The steps that go over a whole formula. Each includes the time of {@link #readOnly}, or less. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SweepBenchmark extends StoredFormula {
  @Param({"1", "2"})
  int threads;

  @Benchmark
  public void readOnly(Blackhole sink) throws IOException {
    sweep(threads).run((block, clauses) -> () -> sink.consume(clauses));
  }

  @Benchmark
  public Optional<Periods> periods() throws IOException {
    Anchors anchors = new Anchors(store.literals());
    sweep(threads).run((block, clauses) -> () -> anchors.add(clauses, store.literalsBefore(block)));
    return Periods.find(anchors, store.literals());
  }

  @Benchmark
  public Optional<ExactClasses> exactClasses() throws IOException {
    long limit = store.literals() / 2;
    return ExactClasses.find(sweep(threads), variables, PIECE, limit, BUDGET.working());
  }

  @Benchmark
  public boolean thinning() throws IOException {
    return Thinning.fallsApart(sweep(threads), variables, BUDGET.working());
  }

  @Benchmark
  public Cuts fileOrder() throws IOException {
    Cuts cuts = new Cuts();
    FileOrder.cutUpTo(store.literals(), cuts, sweep(threads), PIECE, BUDGET.working());
    return cuts;
  }

  /** No glimpse can show enough, so the seeds' neighbourhood is always gathered. */
  @Benchmark
  public OptionalDouble prospect() throws IOException {
    return new Prospect(
            ChunkBenchmark.task("vector"),
            new Sampler(sweep(threads), variables, variables, VariableSet.none(), BUDGET.working()))
        .estimate(Double.POSITIVE_INFINITY);
  }

  @Benchmark
  public void write() throws IOException {
    FormulaWriter writer =
        new FormulaWriter(
            OutputStream.nullOutputStream(),
            Envelope.plain(variables),
            List.of(),
            variables,
            store.clauses(),
            Layout.AS_READ);
    writer.acceptAll(sweep(threads));
    writer.finish();
  }
}
