package org.cnfold.spark;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.cnfold.core.Monitor;
import org.cnfold.pipeline.ChunkSize;

/** Partitions, folds and reconciles, again while a pass still pays. */
final class SparkPasses {
  private final Cluster cluster;
  private final Recipe recipe;
  private final OptionalLong chunkLiterals;
  private final Monitor monitor;
  private final Planner planner;
  private boolean outOfVariables;

  SparkPasses(Cluster cluster, Recipe recipe, OptionalLong chunkLiterals, Monitor monitor) {
    this.cluster = cluster;
    this.recipe = recipe;
    this.chunkLiterals = chunkLiterals;
    this.monitor = monitor;
    planner = new Planner(cluster);
  }

  /** Uses up the input, and returns the reduced formula. */
  Formula run(Formula input) {
    long atStart = input.count().literals();
    Formula formula = input;
    boolean again = true;
    for (int pass = 1; again; pass++) {
      long before = formula.count().literals();
      ChunkSize size =
          ChunkSize.of(before, formula.count().highestVariable(), chunkLiterals, cluster.working());
      if (before <= size.literals()) {
        formula = fold(formula, Planner.gather(formula), size, false);
        break;
      }
      monitor.begin("partition", 0);
      Planner.Choice choice = planner.plan(formula, size);
      Planner.Rating rating = choice.rating();
      monitor.detail(
          String.format(
              Locale.ROOT,
              "pass %d: %d chunks of up to %d literals by %s; the average literal lands in %.3f",
              pass,
              rating.chunks(),
              size.literals(),
              rating.name(),
              rating.spread()));
      // Definitions that go both ways must be resolved away in the order that they were made.
      formula = fold(formula, planner.distribute(formula, choice), size, !recipe.keepCount());
      choice.plan().drop();
      long after = formula.count().literals();
      monitor.detail("pass " + pass + " leaves " + after + " literals");
      again =
          !rating.keepsClassesWhole()
              && recipe.diligence().goesOn(pass, before - after, atStart - after);
    }
    if (outOfVariables) {
      monitor.warn(
          "no fresh variable numbers are left after 2,147,483,647, so folding stopped early."
              + " Number the variables without gaps to make room.");
    }
    return formula;
  }

  private Formula fold(
      Formula input, JavaPairRDD<Long, int[]> parcels, ChunkSize size, boolean reconciles) {
    monitor.begin("fold", 0);
    Folder folder =
        new Folder(recipe, size, input.lastVariable(), input.count().literals(), reconciles);
    JavaRDD<Chunk> chunks =
        parcels.mapPartitions(folder::foldAll).persist(StorageLevel.DISK_ONLY());
    List<Chunk.Outline> outlines = chunks.map(Chunk::outline).collect();
    outOfVariables |= outlines.stream().anyMatch(Chunk.Outline::exhausted);
    monitor.begin("reconcile", 0);
    Formula result =
        new Joiner(
                outlines, chunks.getNumPartitions(), input.lastVariable(), cluster.partitionInts())
            .join(chunks);
    chunks.unpersist(false);
    input.drop();
    return result;
  }
}
