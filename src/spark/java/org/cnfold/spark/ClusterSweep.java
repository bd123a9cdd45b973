package org.cnfold.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.IntList;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.Removed;
import org.cnfold.engine.SweepTask;
import scala.Tuple2;

/**
 * Runs a {@link SweepTask}, which needs the whole formula in order, as one task on one executor's
 * disk. It then deals the clauses and the journal out again.
 *
 * @param bytes the heap that it may take
 * @param parts the partitions of the result
 * @param kept the words of the kept variables' bitmap, each after its index
 * @param outcomes gets the result, less its clauses. A retry adds the same again
 */
record ClusterSweep(
    SweepTask task,
    Count count,
    long bytes,
    int parts,
    IntList kept,
    CollectionAccumulator<Outcome> outcomes)
    implements Serializable {
  /** What the driver learns. */
  record Outcome(Removed removed, boolean isThorough) implements Serializable {}

  /** Empty, and uses up nothing, if a sample does not suit the task. */
  static Optional<SweepTask.Result<KeptBlocks>> run(
      Cluster cluster,
      ClauseSet<KeptBlocks> formula,
      SweepTask task,
      VariableSet kept,
      ClauseSink journal)
      throws IOException {
    JavaRDD<int[]> blocks = formula.clauses().blocks();
    Count count = formula.count();
    if (!task.suits(count, sampleOf(blocks))) {
      return Optional.empty();
    }
    int parts = (int) ((count.clauses() + count.literals()) / cluster.partitionInts() + 1);
    CollectionAccumulator<Outcome> outcomes = cluster.spark().sc().collectionAccumulator();
    ClusterSweep sweep =
        new ClusterSweep(task, count, cluster.working(), parts, wordsOf(kept), outcomes);
    JavaPairRDD<Long, int[]> dealt =
        OrderedShuffle.deliver(
            OrderedShuffle.deliver(blocks.mapPartitionsToPair(OrderedShuffle::toOneBox), 1)
                .mapPartitionsToPair(sweep::runAndDeal),
            2 * parts,
            2);
    ClauseSet<KeptBlocks> left = KeptBlocks.keep(half(dealt, 0), formula.lastVariable());
    Blocks.rowsOnce(half(dealt, 1).toLocalIterator()).forEach(journal);
    formula.clauses().drop();
    Outcome outcome = outcomes.value().get(0);
    return Optional.of(new SweepTask.Result<>(left, outcome.removed(), outcome.isThorough()));
  }

  /** Even boxes have clauses, and odd ones the journal. */
  private static JavaRDD<int[]> half(JavaPairRDD<Long, int[]> dealt, int parity) {
    return dealt.filter(parcel -> OrderedShuffle.boxOf(parcel) % 2 == parity).values();
  }

  /** The starts of a few partitions, at even distances. */
  private static Clauses sampleOf(JavaRDD<int[]> blocks) throws IOException {
    int stride = Math.max(1, Arithmetic.ceilDiv(blocks.getNumPartitions(), SweepTask.STRETCHES));
    Clauses sample = new Clauses();
    Blocks.rows(
            blocks
                .mapPartitionsWithIndex(
                    (index, own) ->
                        index % stride == 0
                            ? List.of(startOf(own)).iterator()
                            : Collections.<int[]>emptyIterator(),
                    false)
                .collect())
        .forEach(sample);
    return sample;
  }

  private static int[] startOf(Iterator<int[]> blocks) {
    Clauses start = new Clauses();
    for (boolean isWhole = true;
        isWhole && blocks.hasNext() && start.size() < SweepTask.STRETCH_LITERALS; ) {
      Clauses clauses = Blocks.batch(blocks.next());
      int end = clauses.clauseAt(SweepTask.STRETCH_LITERALS - start.literalCount());
      start.addAll(clauses, 0, end);
      isWhole = end == clauses.size();
    }
    return Blocks.single(start);
  }

  private static IntList wordsOf(VariableSet kept) throws IOException {
    IntList words = new IntList();
    for (int next = kept.memberAfter(0);
        next != 0;
        next = kept.memberAfter(next | (Integer.SIZE - 1))) {
      words.add(next / Integer.SIZE);
      words.add(kept.word(next / Integer.SIZE));
    }
    return words;
  }

  private VariableSet keptIn(Workspace workspace) throws IOException {
    int last = kept.isEmpty() ? 0 : kept.get(kept.size() - 2) * Integer.SIZE + (Integer.SIZE - 1);
    VariableSet set = new VariableSet(workspace, last, bytes / Long.SIZE);
    for (int i = 0; i < kept.size(); i += 2) {
      for (int rest = kept.get(i + 1); rest != 0; rest &= rest - 1) {
        set.add(kept.get(i) * Integer.SIZE + Integer.numberOfTrailingZeros(rest));
      }
    }
    return set;
  }

  private Iterator<Tuple2<Long, int[]>> runAndDeal(Iterator<int[]> blocks) throws IOException {
    Workspace workspace = Cluster.workspaceOfTask();
    ClauseStore clauses = new ClauseStore(workspace);
    Blocks.rowsOnce(blocks).forEach(clauses);
    ClauseStore journal = new ClauseStore(workspace);
    SweepTask.Result<ClauseStore> result =
        task.run(
            new ClauseSet<>(clauses, count, count.highestVariable()),
            new ParallelSweep(clauses, 1, Monitor.SILENT),
            new SweepTask.Share(keptIn(workspace), workspace, bytes, journal));
    outcomes.add(new Outcome(result.removed(), result.isThorough()));
    return IteratorUtils.chainedIterator(deal(result.formula().clauses(), 0), deal(journal, 1));
  }

  private Iterator<Tuple2<Long, int[]>> deal(ClauseStore rows, int parity) {
    Iterator<Integer> blocks = IntStream.range(0, rows.blocks()).iterator();
    ClauseStore.BlockReader reader = rows.reader();
    return OrderedShuffle.send(
        blocks::hasNext,
        shuffle -> {
          int block = blocks.next();
          int part = (int) ((long) block * parts / rows.blocks());
          shuffle.box(2 * part + parity).acceptAll(reader.read(block));
        });
  }
}
