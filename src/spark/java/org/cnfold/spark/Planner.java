package org.cnfold.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.cnfold.partition.ClassFinder;
import org.cnfold.partition.Grouping;
import org.cnfold.partition.Packing;
import org.cnfold.partition.Partitioner;
import org.cnfold.partition.Plan;
import org.cnfold.partition.Rated;
import org.cnfold.partition.Survey;
import org.cnfold.partition.VariableRanges;
import org.cnfold.pipeline.ChunkSize;
import scala.Tuple2;

/** Runs {@link Partitioner}'s sweeps side by side, and sends each clause to its chunk. */
final class Planner {
  /** Spark tracks every pair of a sending and a receiving task, so chunks must not be countless. */
  private static final int MOST_CHUNKS = 1 << 16;

  private static final int FEWEST_PARTITIONS = 4;

  private final Cluster cluster;
  private final long tableBytes;
  private final Partitioner partitioner;

  /** The driver's view of a plan. */
  record Rating(String name, double spread, int chunks) implements Rated {}

  /** A plan that the executors keep until it is dropped. */
  record Choice(Rating rating, Table<Plan> plan) {}

  Planner(Cluster cluster) {
    this.cluster = cluster;
    // A task holds its notes beside the tables, and an array must fit one of Spark's blocks.
    tableBytes = Math.min(cluster.working() / 4, 1L << 31);
    partitioner = new Partitioner(tableBytes);
  }

  Choice plan(Formula formula, ChunkSize size) {
    long capacity = Math.max(size.literals(), formula.count().literals() / MOST_CHUNKS);
    int variables = formula.count().highestVariable();
    List<Choice> choices = new ArrayList<>();
    for (boolean highest : List.of(false, true)) {
      Table<Grouping> ranges =
          Table.of(cluster.spark(), () -> new VariableRanges(variables, highest));
      choices.add(survey(ranges, formula, capacity));
    }
    if (choices.stream().noneMatch(choice -> choice.rating().keepsClassesWhole())) {
      Table<Grouping> classes = overlapClasses(formula, capacity);
      choices.add(survey(classes, formula, capacity));
      classes.drop();
    }
    List<Rating> ratings = choices.stream().map(Choice::rating).toList();
    Choice best = choices.remove(ratings.indexOf(partitioner.choose(ratings)));
    choices.forEach(other -> other.plan().drop());
    return best;
  }

  private static Choice survey(Table<Grouping> grouping, Formula formula, long capacity) {
    long literals = formula.count().literals();
    Table<Plan> plan =
        grouping
            .map(groups -> new Survey(groups, literals))
            .sweep(
                formula.blocks(),
                (survey, clauses, notes) -> {
                  clauses.forEach(survey);
                  survey.writeFindings(notes);
                },
                (survey, rows, notes) -> {
                  rows.forEach(survey::addFindings);
                  survey.writeFindings(notes);
                })
            .map(survey -> survey.plan(capacity));
    return new Choice(
        plan.keep(own -> new Rating(own.name(), own.spread(), own.packing().chunks())), plan);
  }

  private Table<Grouping> overlapClasses(Formula formula, long capacity) {
    boolean upperMedian = partitioner.usesUpperMedian();
    Table<ClassFinder> counted = counted(formula, capacity).keep();
    Table<ClassFinder> united =
        counted
            .sweep(formula.blocks(), ClassFinder::unite, ClassFinder::unite)
            .map(
                finder -> {
                  finder.labelGroups();
                  return finder;
                })
            .keep();
    counted.drop();
    Table<Grouping> classes =
        united
            .sweep(formula.blocks(), ClassFinder::link, ClassFinder::addLinks)
            .map(finder -> finder.classes(upperMedian))
            .keep();
    united.drop();
    return classes;
  }

  private Table<ClassFinder> counted(Formula formula, long capacity) {
    Count count = formula.count();
    long bytes = tableBytes;
    return Table.of(
            cluster.spark(),
            () -> new ClassFinder(count.highestVariable(), count.literals(), capacity, bytes))
        .sweep(
            formula.blocks(),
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
  JavaPairRDD<Long, int[]> distribute(Formula formula, Choice choice) {
    int chunks = choice.rating().chunks();
    long partitions =
        Math.max(FEWEST_PARTITIONS, formula.count().literals() / cluster.partitionInts());
    return Post.deliver(
        choice.plan().send(formula.blocks(), Planner::sort),
        chunks,
        (int) Math.max(1, chunks / partitions));
  }

  private static Iterator<Tuple2<Long, int[]>> sort(Plan plan, Iterator<int[]> blocks) {
    Post post = new Post();
    Packing packing = plan.packing();
    Blocks[] boxes = new Blocks[packing.chunks()];
    return Lazy.flatten(
        blocks::hasNext,
        () -> {
          Arrays.setAll(boxes, post::box);
          Blocks.rows(blocks.next())
              .forEach(
                  (literals, from, to) ->
                      boxes[packing.chunkOf(literals, from, to)].accept(literals, from, to));
          return post.parcels();
        });
  }

  /** All the clauses as the parcels of one chunk. */
  static JavaPairRDD<Long, int[]> gather(Formula formula) {
    JavaPairRDD<Long, int[]> parcels =
        formula
            .blocks()
            .mapPartitionsToPair(
                blocks -> {
                  Post post = new Post();
                  return Lazy.flatten(
                      blocks::hasNext, () -> List.of(post.parcel(0, blocks.next())));
                });
    return Post.deliver(parcels, 1, 1);
  }
}
