package org.cnfold.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.IntList;
import org.cnfold.partition.ClassFinder;
import org.cnfold.partition.Grouping;
import org.cnfold.partition.Packing;
import org.cnfold.partition.Partitioner;
import org.cnfold.partition.Plan;
import org.cnfold.partition.PlanRating;
import org.cnfold.partition.Survey;
import org.cnfold.partition.VariableRanges;
import org.cnfold.pipeline.ChunkSize;
import org.cnfold.pipeline.Count;
import org.cnfold.pipeline.Stage;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Runs {@link Partitioner}'s sweeps side by side, and sends each clause to its chunk. */
final class Planner {
  /** Spark tracks every pair of a sending and a receiving task, so chunks must not be countless. */
  private static final int MOST_CHUNKS = 1 << 16;

  private static final int FEWEST_PARTITIONS = 4;

  /** Each task gets a copy of a table of this many variables or labels. A larger one is sharded. */
  private static final int MOST_COPIED = 1 << 22;

  private final Cluster cluster;
  private int passes;
  private final long tableBytes;
  private final Partitioner partitioner;

  /**
   * A plan that the executors keep until it is dropped.
   *
   * @param labels the blocks that it groups in place of the formula's own, if any
   */
  record Choice(PlanRating rating, Table<Plan> plan, @Nullable JavaRDD<int[]> labels) {
    void drop() {
      plan.drop();
      if (labels != null) {
        labels.unpersist(false);
      }
    }
  }

  Planner(Cluster cluster) {
    this.cluster = cluster;
    // A task holds its notes beside the tables, and an array must fit one of Spark's blocks.
    tableBytes = Math.min(cluster.working() / 4, 1L << 31);
    partitioner = new Partitioner(tableBytes);
  }

  Choice plan(Stage<KeptBlocks> formula, ChunkSize size) {
    long capacity = Math.max(size.literals(), formula.count().literals() / MOST_CHUNKS);
    int variables = formula.count().highestVariable();
    List<Choice> choices = new ArrayList<>();
    for (boolean highest : List.of(false, true)) {
      Table<Grouping> ranges =
          Table.of(cluster.spark(), () -> new VariableRanges(variables, highest));
      choices.add(survey(ranges, formula, null, capacity));
    }
    if (choices.stream().noneMatch(choice -> choice.rating().keepsClassesWhole())) {
      choices.add(byOverlapClasses(formula, capacity));
    }
    Choice best = partitioner.choose(choices, Choice::rating);
    choices.remove(best);
    choices.forEach(other -> other.drop());
    passes++;
    return best;
  }

  private Choice byOverlapClasses(Stage<KeptBlocks> formula, long capacity) {
    JavaRDD<int[]> blocks = formula.clauses().blocks();
    Count count = formula.count();
    long most = Math.min(MOST_COPIED, ClassFinder.mostVariables(tableBytes));
    JavaRDD<int[]> labels = null;
    if (Math.min(count.highestVariable(), count.literals()) > most) {
      ShardedContraction.Labelled labelled =
          ShardedContraction.toFit(
              cluster, blocks, count.highestVariable(), most, tableBytes, 16 * passes);
      labels = labelled.blocks();
      count = new Count(count.clauses(), count.literals(), labelled.variables());
    }
    Table<Grouping> classes = overlapClasses(labels == null ? blocks : labels, count, capacity);
    Choice choice = survey(classes, formula, labels, capacity);
    classes.drop();
    return choice;
  }

  private static Choice survey(
      Table<Grouping> grouping,
      Stage<KeptBlocks> formula,
      @Nullable JavaRDD<int[]> labels,
      long capacity) {
    long literals = formula.count().literals();
    Table<Plan> plan =
        grouping
            .map(groups -> new Survey(groups, literals))
            .sweep(
                labels == null ? formula.clauses().blocks() : labels,
                (survey, clauses, notes) -> {
                  clauses.forEach(ClauseSink.ofBatches(survey::addBatch));
                  survey.writeFindings(notes);
                },
                (survey, rows, notes) -> {
                  rows.forEach(survey::addFindings);
                  survey.writeFindings(notes);
                })
            .map(survey -> survey.plan(capacity));
    return new Choice(plan.keep(Plan::rating), plan, labels);
  }

  private Table<Grouping> overlapClasses(JavaRDD<int[]> blocks, Count count, long capacity) {
    boolean upperMedian = partitioner.usesUpperMedian();
    Table<ClassFinder> counted = counted(blocks, count, capacity).keep();
    Table<ClassFinder> united =
        counted
            .sweep(blocks, ClassFinder::unite, ClassFinder::unite)
            .map(
                finder -> {
                  finder.labelGroups();
                  return finder;
                })
            .keep();
    counted.drop();
    Table<Grouping> classes =
        united
            .sweep(blocks, ClassFinder::link, ClassFinder::addLinks)
            .map(finder -> finder.classes(upperMedian))
            .keep();
    united.drop();
    return classes;
  }

  private Table<ClassFinder> counted(JavaRDD<int[]> blocks, Count count, long capacity) {
    long bytes = tableBytes;
    return Table.of(
            cluster.spark(),
            () -> new ClassFinder(count.highestVariable(), count.literals(), capacity, bytes))
        .sweep(
            blocks,
            (finder, clauses, notes) -> {
              clauses.forEach(finder::count);
              finder.writeCounts(notes);
            },
            (finder, rows, notes) -> {
              rows.forEach(finder::addCounts);
              finder.writeCounts(notes);
            });
  }

  /** The clauses as parcels, with a box for each chunk. */
  JavaPairRDD<Long, int[]> distribute(Stage<KeptBlocks> formula, Choice choice) {
    int chunks = choice.rating().chunks();
    long partitions =
        Math.max(FEWEST_PARTITIONS, formula.count().literals() / cluster.partitionInts());
    JavaRDD<int[]> blocks = formula.clauses().blocks();
    // Each block follows the one that decides its chunks: its labels, or else itself.
    JavaRDD<int[]> pairs =
        choice.labels() == null
            ? blocks.flatMap(block -> List.of(block, block).iterator())
            : choice.labels().zip(blocks).flatMap(pair -> List.of(pair._1(), pair._2()).iterator());
    return OrderedShuffle.deliver(
        choice.plan().send(pairs, Planner::sort), chunks, (int) Math.max(1, chunks / partitions));
  }

  private static Iterator<Tuple2<Long, int[]>> sort(Plan plan, Iterator<int[]> blocks) {

    OrderedShuffle shuffle = new OrderedShuffle();
    Packing packing = plan.packing();
    Blocks[] boxes = new Blocks[packing.chunks()];
    return Lazy.flatten(
        blocks::hasNext,
        () -> {
          Arrays.setAll(boxes, shuffle::box);
          IntList chunks = packing.chunksOf(0, Blocks.batch(blocks.next()));
          Clauses clauses = Blocks.batch(blocks.next());
          for (int clause = 0; clause < clauses.size(); clause++) {
            boxes[chunks.get(clause)].accept(
                clauses.array(), clauses.start(clause), clauses.end(clause));
          }
          return shuffle.parcels();
        });
  }

  /** All the clauses as the parcels of one chunk. */
  static JavaPairRDD<Long, int[]> gather(Stage<KeptBlocks> formula) {
    JavaPairRDD<Long, int[]> parcels =
        formula
            .clauses()
            .blocks()
            .mapPartitionsToPair(
                blocks -> {
                  OrderedShuffle shuffle = new OrderedShuffle();
                  return Lazy.flatten(
                      blocks::hasNext, () -> List.of(shuffle.parcel(0, blocks.next())));
                });
    return OrderedShuffle.deliver(parcels, 1, 1);
  }
}
