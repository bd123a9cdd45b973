package org.cnfold.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.Census;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.Engine;
import org.cnfold.engine.Pass;
import org.cnfold.engine.PassTotals;
import org.cnfold.engine.SweepTask;
import org.cnfold.engine.Tally;
import org.cnfold.engine.VariableWindow;
import org.cnfold.engine.partition.CutPolicy;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Runs the passes on a cluster. The census is two shuffles, and journals go to the driver. */
final class SparkEngine implements Engine<KeptBlocks> {
  private static final int FEWEST_PARTITIONS = 4;

  private final Cluster cluster;
  private final Monitor monitor;

  /** The replies of the latest census. */
  private @Nullable JavaPairRDD<Long, int[]> latest;

  SparkEngine(Cluster cluster, Monitor monitor) {
    this.cluster = cluster;
    this.monitor = monitor;
  }

  @Override
  public long working() {
    return cluster.working();
  }

  @Override
  public String remedy(LongPredicate enough) {
    int times = 2;
    while (!enough.test(times * working())) {
      times++;
    }
    return times + " times the memory for each task";
  }

  @Override
  public String describe(OptionalLong chunkLiterals) {
    return "each task may use " + (working() >> 20) + " MiB";
  }

  @Override
  public ClauseSet<KeptBlocks> run(
      ClauseSet<KeptBlocks> formula,
      Pass pass,
      VariableSet kept,
      CutPolicy policy,
      PassTotals totals)
      throws IOException {
    monitor.begin("partition", 0);
    JavaRDD<int[]> blocks = formula.clauses().blocks();
    Optional<ClusterPlan> plan =
        policy.choose(new ClusterPlanner(cluster, blocks, pass), pass.demand());
    plan.ifPresent(chosen -> totals.notePlan(pass, chosen.rating()));
    int count = plan.isPresent() ? plan.get().rating().chunks() : 1;
    JavaPairRDD<Long, int[]> boxes =
        deliver(
            plan.isPresent()
                ? plan.get().send(blocks)
                : blocks.mapPartitionsToPair(OrderedShuffle::toOneBox),
            count,
            pass);

    monitor.begin(pass.task().phase(), 0);
    PartitionWorker worker = new PartitionWorker(pass, pass.merging(totals.plan()).isPresent());
    JavaRDD<Chunk> chunks =
        pass.task().needsBorder()
            ? boxes.zipPartitions(takeCensus(boxes, count, worker, kept), worker::run)
            : boxes.mapPartitions(own -> worker.run(own, Collections.emptyIterator()));
    ClauseSet<KeptBlocks> result = join(chunks.persist(StorageLevel.DISK_ONLY()), pass, totals);
    chunks.unpersist(false);
    formula.clauses().drop();
    plan.ifPresent(ClusterPlan::drop);
    return result;
  }

  /** Sorts parcels into partitions that suit the formula, with a box for each of its chunks. */
  private JavaPairRDD<Long, int[]> deliver(
      JavaPairRDD<Long, int[]> parcels, int chunks, Pass pass) {
    long partitions = Math.max(FEWEST_PARTITIONS, pass.literals() / cluster.partitionInts());
    return OrderedShuffle.deliver(parcels, chunks, (int) Math.max(1, chunks / partitions));
  }

  /** Returns the replies to each of that many boxes. */
  private JavaPairRDD<Long, int[]> takeCensus(
      JavaPairRDD<Long, int[]> boxes, int count, PartitionWorker worker, VariableSet kept)
      throws IOException {
    int sliceCount = Census.slices(worker.pass().lastVariable());
    JavaPairRDD<Long, int[]> questions = boxes.mapPartitionsToPair(worker::ask);
    if (latest != null && !worker.pass().demand().isFirst()) {
      questions = questions.union(latest.values().mapPartitionsToPair(PartitionWorker::recall));
    }
    if (!kept.isEmpty()) {
      questions = questions.union(send(kept, sliceCount));
    }
    JavaRDD<int[]> slices = OrderedShuffle.deliver(questions, sliceCount);
    latest =
        deliver(
            JavaPairRDD.fromJavaRDD(slices.zipPartitions(slices, PartitionWorker::answer)),
            count,
            worker.pass());
    return latest;
  }

  /** It passes through the driver's heap, at a bit for each variable. */
  private JavaPairRDD<Long, int[]> send(VariableSet kept, int slices) throws IOException {
    List<Tuple2<Integer, int[]>> rows = new ArrayList<>();
    Census.keep(
        kept,
        slices,
        (slice, row, from, to) -> rows.add(new Tuple2<>(slice, Arrays.copyOfRange(row, from, to))));
    return cluster.spark().parallelize(rows, slices).mapPartitionsToPair(PartitionWorker::forward);
  }

  private ClauseSet<KeptBlocks> join(JavaRDD<Chunk> chunks, Pass pass, PassTotals totals)
      throws IOException {
    List<Chunk.Outline> outlines = chunks.map(Chunk::outline).collect();
    outlines.forEach(outline -> totals.addChunk(outline.removed(), outline.exhausted()));
    if (outlines.stream().anyMatch(Chunk.Outline::hasJournal)) {
      Blocks.rowsOnce(chunks.flatMap(chunk -> chunk.journal().iterator()).toLocalIterator())
          .forEach(totals.journal());
    }
    if (outlines.stream().allMatch(outline -> outline.fresh() == 0)) {
      return KeptBlocks.keep(
          chunks.flatMap(chunk -> chunk.clauses().iterator()), pass.lastVariable());
    }
    monitor.begin("reconcile", 0);
    return new ClusterReconciler(
            outlines, chunks.getNumPartitions(), pass.lastVariable(), cluster.partitionInts())
        .join(chunks);
  }

  @Override
  public Optional<SweepTask.Result<KeptBlocks>> sweep(
      ClauseSet<KeptBlocks> formula, SweepTask task, VariableSet kept, ClauseSink journal)
      throws IOException {
    monitor.begin("sweep", 0);
    return ClusterSweep.run(cluster, formula, task, kept, journal);
  }

  @Override
  public <T extends Tally<T>> T tally(ClauseSet<KeptBlocks> formula, T empty) {
    monitor.begin("number", 0);
    return formula
        .clauses()
        .blocks()
        .treeAggregate(
            empty,
            (sum, block) -> {
              sum.add(Blocks.batch(block));
              return sum;
            },
            (sum, other) -> {
              sum.merge(other);
              return sum;
            });
  }

  @Override
  public ClauseSet<KeptBlocks> rename(ClauseSet<KeptBlocks> formula, VariableWindow window) {
    Broadcast<VariableWindow> shared = cluster.spark().broadcast(window);
    return replace(
        formula,
        formula.clauses().blocks().map(block -> Blocks.changed(block, shared.value()::rename)));
  }

  @Override
  public ClauseSet<KeptBlocks> append(ClauseSet<KeptBlocks> formula, ClauseSource more)
      throws IOException {
    List<int[]> blocks = Blocks.of(more);
    return replace(
        formula,
        formula.clauses().blocks().union(cluster.spark().parallelize(blocks, blocks.size())));
  }

  @Override
  public ClauseSet<KeptBlocks> refuted(ClauseSet<KeptBlocks> formula) {
    return replace(formula, cluster.spark().parallelize(List.of(new int[] {0}), 1));
  }

  private static ClauseSet<KeptBlocks> replace(
      ClauseSet<KeptBlocks> formula, JavaRDD<int[]> blocks) {
    ClauseSet<KeptBlocks> result = KeptBlocks.keep(blocks, formula.lastVariable());
    formula.clauses().drop();
    return result;
  }
}
