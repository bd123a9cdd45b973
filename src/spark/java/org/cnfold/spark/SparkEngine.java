package org.cnfold.spark;

import java.util.List;
import java.util.function.LongPredicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.cnfold.message.Monitor;
import org.cnfold.partition.PlanRating;
import org.cnfold.pipeline.ChunkSize;
import org.cnfold.pipeline.ChunkTask;
import org.cnfold.pipeline.Engine;
import org.cnfold.pipeline.PassTotals;
import org.cnfold.pipeline.Settings;
import org.cnfold.pipeline.Stage;

/** Runs the passes on a cluster. */
final class SparkEngine implements Engine<KeptBlocks> {
  private final Cluster cluster;
  private final Monitor monitor;
  private final Planner planner;

  SparkEngine(Cluster cluster, Monitor monitor) {
    this.cluster = cluster;
    this.monitor = monitor;
    planner = new Planner(cluster);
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
  public Stage<KeptBlocks> foldWhole(Stage<KeptBlocks> formula, ChunkTask task, PassTotals totals) {
    PartitionFolder folder = new PartitionFolder(task);
    int highest = formula.count().highestVariable();
    JavaRDD<int[]> whole = Planner.gather(formula).values();
    return join(formula, whole.mapPartitions(blocks -> folder.foldParts(blocks, highest)), totals);
  }

  @Override
  public Cut<KeptBlocks> cut(Stage<KeptBlocks> formula, ChunkSize size) {
    monitor.begin("partition", 0);
    Planner.Choice choice = planner.plan(formula, size);
    return new Cut<>() {
      @Override
      public PlanRating rating() {
        return choice.rating();
      }

      @Override
      public Stage<KeptBlocks> fold(ChunkTask task, PassTotals totals) {
        JavaRDD<Chunk> chunks =
            planner.distribute(formula, choice).mapPartitions(new PartitionFolder(task)::foldBoxes);
        Stage<KeptBlocks> result = join(formula, chunks, totals);
        choice.drop();
        return result;
      }
    };
  }

  private Stage<KeptBlocks> join(
      Stage<KeptBlocks> input, JavaRDD<Chunk> chunks, PassTotals totals) {
    monitor.begin("fold", 0);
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
  public List<String> details(Settings settings) {
    return List.of("each task may use " + (working() >> 20) + " MiB");
  }
}
