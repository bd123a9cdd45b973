package org.cnfold.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.TaskContext;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.Border;
import org.cnfold.engine.Census;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkShare;
import org.cnfold.engine.Pass;
import org.cnfold.engine.Removed;
import org.cnfold.fold.reconcile.Definitions;
import scala.Tuple2;

/**
 * The steps of a pass on one of Spark's partitions. Parcels come sorted by their box.
 *
 * @param reconciles whether the definitions of fresh variables are wanted
 */
record PartitionWorker(Pass pass, boolean reconciles) implements Serializable {
  /** Sends the variables of each box to the census. */
  Iterator<Tuple2<Long, int[]>> ask(Iterator<Tuple2<Long, int[]>> sorted) {
    PeekingIterator<Tuple2<Long, int[]>> parcels = PeekingIterator.peekingIterator(sorted);
    return OrderedShuffle.send(
        parcels::hasNext,
        shuffle -> {
          int box = OrderedShuffle.boxOf(parcels.element());
          pass.loadToAsk(
              Blocks.rowsOnce(OrderedShuffle.take(box, parcels)),
              pass.literals(),
              (chunk, place, bytes) -> Census.ask(chunk, box, place, shuffle::add));
        });
  }

  static Iterator<Tuple2<Long, int[]>> recall(Iterator<int[]> replies) {
    return OrderedShuffle.send(
        replies::hasNext,
        shuffle -> Census.recall(Blocks.rows(replies.next()), true, shuffle::add));
  }

  /** Sends rows of the driver's to the slices that they name. */
  static Iterator<Tuple2<Long, int[]>> forward(Iterator<Tuple2<Integer, int[]>> rows) {
    return OrderedShuffle.send(
        rows::hasNext,
        shuffle -> {
          Tuple2<Integer, int[]> row = rows.next();
          shuffle.add(row._1(), row._2(), 0, row._2().length);
        });
  }

  /** It gets a slice's questions twice, and so need not hold them. */
  static Iterator<Tuple2<Long, int[]>> answer(Iterator<int[]> questions, Iterator<int[]> again)
      throws IOException {
    Census census = Census.of(Blocks.rowsOnce(questions));
    return OrderedShuffle.send(
        again::hasNext, shuffle -> census.answer(Blocks.rows(again.next()), shuffle::add));
  }

  /** Runs the task on the chunks of each box, one after another, given the census's replies. */
  Iterator<Chunk> run(Iterator<Tuple2<Long, int[]>> boxes, Iterator<Tuple2<Long, int[]>> replies) {
    PeekingIterator<Tuple2<Long, int[]>> parcels = PeekingIterator.peekingIterator(boxes);
    PeekingIterator<Tuple2<Long, int[]>> told = PeekingIterator.peekingIterator(replies);
    return Lazy.flatten(
        parcels::hasNext,
        () -> {
          int box = OrderedShuffle.boxOf(parcels.element());
          List<int[]> own = IteratorUtils.toList(OrderedShuffle.take(box, told));
          return runBox(Blocks.rowsOnce(OrderedShuffle.take(box, parcels)), Blocks.rows(own));
        });
  }

  private List<Chunk> runBox(ClauseSource clauses, ClauseSource replies) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    Blocks overlong = new Blocks();
    pass.load(
        clauses,
        pass.literals(),
        new Clauses(),
        (chunk, place, bytes) -> chunks.add(runChunk(chunk, pass.borderOf(replies, place))),
        overlong);
    if (!overlong.finish().isEmpty()) {
      Chunk.Outline outline =
          new Chunk.Outline(TaskContext.getPartitionId(), 0, 0, Removed.NOTHING, false, false);
      chunks.add(new Chunk(outline, overlong.finish(), List.of(), List.of()));
    }
    return chunks;
  }

  private Chunk runChunk(Clauses chunk, Border border) throws IOException {
    Blocks journal = new Blocks();
    ChunkShare share =
        new ChunkShare(
            pass.freshShare(chunk.literalCount()),
            pass.literals(),
            1,
            Monitor.SILENT,
            border,
            journal);
    ChunkResult result = pass.task().run(chunk, pass.lastVariable(), share);
    Clauses definitions =
        reconciles
            ? Definitions.of(result.clauses(), pass.lastVariable(), result.fresh())
            : new Clauses();
    long ints = definitions.literalCount() + 4L * definitions.size();
    return new Chunk(
        new Chunk.Outline(
            TaskContext.getPartitionId(),
            result.fresh(),
            ints,
            result.removed(),
            result.exhausted(),
            !journal.finish().isEmpty()),
        Blocks.of(result.clauses()),
        Blocks.of(definitions),
        journal.finish());
  }
}
