package org.cnfold.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.cnfold.Size;
import org.cnfold.core.ClauseSink;
import org.cnfold.core.Monitor;
import org.cnfold.io.Envelope;
import org.cnfold.io.FormulaReader;
import org.cnfold.io.Input;
import org.cnfold.io.ReadOptions;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Spill;
import org.cnfold.store.Workspace;
import scala.Tuple2;

/**
 * Reads any input as one machine does. The driver streams through it first, for its messages and
 * its envelope. Then one task parses it again and deals the clauses out.
 */
final class SequentialReader {
  private SequentialReader() {}

  static Loaded read(
      Cluster cluster, Place file, ReadOptions options, Workspace workspace, Monitor monitor)
      throws IOException {
    MemoryBudget budget = cluster.budget();
    Envelope envelope = parse(file, options, workspace, budget, monitor, (_, _, _) -> {});
    long ints = envelope.clauses() + envelope.literals();
    int batches = Math.toIntExact(ints / Blocks.BLOCK_INTS + 1);
    int partitions = (int) Math.min(ints / cluster.partitionInts() + 1, batches);
    JavaPairRDD<Long, int[]> parcels =
        cluster
            .spark()
            .parallelize(List.of(0), 1)
            .flatMapToPair(_ -> deal(spill(file, options, budget, batches), partitions));
    Size size =
        new Size(
            envelope.variables(),
            envelope.clauses() + envelope.passedClauses(),
            envelope.literals() + envelope.passedLiterals());
    return new Loaded(envelope, size, Formula.keep(Post.deliver(parcels, partitions), 0));
  }

  private static Envelope parse(
      Place file,
      ReadOptions options,
      Workspace workspace,
      MemoryBudget budget,
      Monitor monitor,
      ClauseSink sink)
      throws IOException {
    try (InputStream in = file.files().open(file.path())) {
      return FormulaReader.read(
          Input.of(in, file.name()), options, workspace, budget, monitor, sink);
    }
  }

  // The parser pushes and Spark pulls, so the clauses wait on the executor's disk in between.
  private static Spill spill(Place file, ReadOptions options, MemoryBudget budget, int batches)
      throws IOException {
    Workspace workspace = new Workspace(null);
    TaskCompletionListener cleanUp =
        _ -> {
          try {
            workspace.close();
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        };
    TaskContext.get().addTaskCompletionListener(cleanUp);
    Spill spill = new Spill(workspace, batches, budget.working() / 8);
    long[] ints = {0};
    ClauseSink store =
        (literals, from, to) -> {
          spill.add((int) (ints[0] / Blocks.BLOCK_INTS), literals, from, to);
          ints[0] += to - from + 1;
        };
    ClauseSink intake = (literals, from, to) -> SplitReader.normalise(literals, from, to, store);
    parse(file, options, workspace, budget, Monitor.SILENT, intake).close();
    return spill;
  }

  private static Iterator<Tuple2<Long, int[]>> deal(Spill spill, int partitions) {
    Post post = new Post();
    Iterator<Integer> batches = IntStream.range(0, spill.buckets()).iterator();
    return Lazy.flatten(
        batches::hasNext,
        () -> {
          int batch = batches.next();
          spill
              .bucket(batch)
              .forEach(post.box((int) ((long) batch * partitions / spill.buckets())));
          return post.parcels();
        });
  }
}
