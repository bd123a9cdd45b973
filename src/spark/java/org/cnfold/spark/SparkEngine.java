package org.cnfold.spark;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.cnfold.message.Monitor;
import org.cnfold.partition.PlanRating;
import org.cnfold.partition.policy.GroupingPolicy;
import org.cnfold.pipeline.Engine;
import org.cnfold.pipeline.Pass;
import org.cnfold.pipeline.PassLimits;
import org.cnfold.pipeline.PassTotals;
import org.cnfold.pipeline.Stage;
import scala.Tuple2;

/** Runs the passes on a cluster. */
final class SparkEngine implements Engine<KeptBlocks> {
  private static final int FEWEST_PARTITIONS = 4;

  private final Cluster cluster;
  private final Monitor monitor;
  private final GroupingPolicy policy = new GroupingPolicy();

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
  public Stage<KeptBlocks> runWhole(Stage<KeptBlocks> formula, Pass pass, PassTotals totals) {
    PartitionWorker worker = new PartitionWorker(pass);
    JavaRDD<int[]> whole =
        OrderedShuffle.deliver(
            formula.clauses().blocks().mapPartitionsToPair(SparkEngine::toOneBox), 1);
    return join(formula, whole.mapPartitions(worker::runWhole), pass, totals);
  }

  static Iterator<Tuple2<Long, int[]>> toOneBox(Iterator<int[]> blocks) {
    OrderedShuffle shuffle = new OrderedShuffle();
    return Lazy.flatten(blocks::hasNext, () -> List.of(shuffle.parcel(0, blocks.next())));
  }

  @Override
  public Cut<KeptBlocks> cut(Stage<KeptBlocks> formula, Pass planned) throws IOException {
    monitor.begin("partition", 0);
    ClusterPlan plan =
        policy.choose(new ClusterPlanner(cluster, formula, planned.size()), formula.count());
    return new Cut<>() {
      @Override
      public PlanRating rating() {
        return plan.rating();
      }

      @Override
      public Stage<KeptBlocks> run(Pass pass, PassTotals totals) {
        JavaRDD<Chunk> chunks =
            deliver(plan.send(formula.clauses().blocks()), plan.rating().chunks(), formula)
                .mapPartitions(new PartitionWorker(pass)::runBoxes);
        Stage<KeptBlocks> result = join(formula, chunks, pass, totals);
        plan.drop();
        return result;
      }
    };
  }

  /** Sorts parcels into partitions that suit the formula, with a box for each of its chunks. */
  JavaPairRDD<Long, int[]> deliver(
      JavaPairRDD<Long, int[]> parcels, int chunks, Stage<KeptBlocks> formula) {
    long partitions =
        Math.max(FEWEST_PARTITIONS, formula.count().literals() / cluster.partitionInts());
    return OrderedShuffle.deliver(parcels, chunks, (int) Math.max(1, chunks / partitions));
  }

  private Stage<KeptBlocks> join(
      Stage<KeptBlocks> input, JavaRDD<Chunk> chunks, Pass pass, PassTotals totals) {
    monitor.begin(pass.task().phase(), 0);
    List<Chunk.Outline> outlines =
        chunks.persist(StorageLevel.DISK_ONLY()).map(Chunk::outline).collect();
    outlines.forEach(outline -> totals.addChunk(outline.savings(), outline.exhausted()));
    monitor.begin("reconcile", 0);
    Stage<KeptBlocks> result =
        new ClusterReconciler(
                outlines, chunks.getNumPartitions(), input.lastVariable(), cluster.partitionInts())
            .join(chunks);
    chunks.unpersist(false);
    input.clauses().drop();
    return result;
  }

  @Override
  public String describe(PassLimits limits) {
    return "each task may use " + (working() >> 20) + " MiB";
  }
}
