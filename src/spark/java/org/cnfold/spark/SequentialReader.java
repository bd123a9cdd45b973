package org.cnfold.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.Spill;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.FormulaReader;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.engine.ClauseSet;
import org.cnfold.io.Input;
import org.cnfold.io.compress.Compression;
import org.cnfold.io.compress.Lookahead;
import scala.Tuple2;

/**
 * Reads any input as one machine does. The driver streams through it first, for its messages and
 * its envelope. Then one task parses it again and deals the clauses out.
 */
final class SequentialReader {
  /** The budget under which whatever was packed with default options opens. */
  private static final long OPENS_PACKED = 512 << 20;

  private SequentialReader() {}

  static Loaded<KeptBlocks> read(
      Cluster cluster, HadoopFile file, ReadOptions options, Workspace workspace, Monitor monitor)
      throws IOException {
    MemoryBudget budget = budgetFor(file, cluster.budget());
    Envelope envelope =
        parse(
            file, new FormulaReader(options, workspace, budget, monitor), ClauseSink.discarding());
    long ints = envelope.clauses() + envelope.literals();
    int batches = Math.toIntExact(ints / Blocks.BLOCK_INTS + 1);
    int partitions = (int) Math.min(ints / cluster.partitionInts() + 1, batches);
    JavaPairRDD<Long, int[]> parcels =
        cluster
            .spark()
            .parallelize(List.of(0), 1)
            .flatMapToPair(only -> deal(spill(file, options, budget, batches), partitions));
    Count written = new Count(envelope.clauses(), envelope.literals(), 0);
    ClauseSet<KeptBlocks> kept = KeptBlocks.keep(OrderedShuffle.deliver(parcels, partitions), 0);
    return Loaded.of(Formula.of(envelope, kept.clauses(), kept.count()), written, envelope.bytes());
  }

  // No other task runs meanwhile, and every heap that Spark accepts has this much room.
  private static MemoryBudget budgetFor(HadoopFile file, MemoryBudget ofTask) throws IOException {
    try (InputStream in = file.files().open(file.path())) {
      boolean packed = Compression.startOf(new Lookahead(in)) == Compression.CFZ;
      return packed ? new MemoryBudget(Math.max(ofTask.total(), OPENS_PACKED)) : ofTask;
    }
  }

  private static Envelope parse(HadoopFile file, FormulaReader reader, ClauseSink sink)
      throws IOException {
    try (InputStream in = file.files().open(file.path())) {
      return reader.read(Input.of(in, file.name()), sink);
    }
  }

  // The parser pushes and Spark pulls, so the clauses wait on the executor's disk in between.
  private static Spill spill(HadoopFile file, ReadOptions options, MemoryBudget budget, int batches)
      throws IOException {
    Workspace workspace = Cluster.workspaceOfTask();
    Spill spill = new Spill(workspace, batches, budget.working() / 8);
    long[] ints = {0};
    ClauseSink store =
        (literals, from, to) -> {
          spill.add((int) (ints[0] / Blocks.BLOCK_INTS), literals, from, to);
          ints[0] += to - from + 1;
        };
    ClauseSink intake = (literals, from, to) -> SplitReader.normalise(literals, from, to, store);
    parse(file, new FormulaReader(options, workspace, budget, Monitor.SILENT), intake).close();
    return spill;
  }

  private static Iterator<Tuple2<Long, int[]>> deal(Spill spill, int partitions) {
    Iterator<Integer> batches = IntStream.range(0, spill.buckets()).iterator();
    return OrderedShuffle.send(
        batches::hasNext,
        shuffle -> {
          int batch = batches.next();
          spill
              .bucket(batch)
              .forEach(shuffle.box((int) ((long) batch * partitions / spill.buckets())));
        });
  }
}
