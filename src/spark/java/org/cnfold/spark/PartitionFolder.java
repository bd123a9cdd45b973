package org.cnfold.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.TaskContext;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.cnfold.fold.ChunkFolder;
import org.cnfold.fold.Savings;
import org.cnfold.message.Monitor;
import org.cnfold.partition.IndependentParts;
import org.cnfold.pipeline.ChunkLoader;
import org.cnfold.pipeline.ChunkTask;
import scala.Tuple2;

/** Folds the chunks of one of Spark's partitions, one after another. */
record PartitionFolder(ChunkTask task) implements Serializable {
  /** Each box is a planned chunk. */
  Iterator<Chunk> foldBoxes(Iterator<Tuple2<Long, int[]>> sorted) {
    PeekingIterator<Tuple2<Long, int[]>> parcels = PeekingIterator.peekingIterator(sorted);
    return Lazy.flatten(parcels::hasNext, () -> foldBox(parcels));
  }

  private List<Chunk> foldBox(PeekingIterator<Tuple2<Long, int[]>> parcels) throws IOException {
    int box = OrderedShuffle.boxOf(parcels.element());
    Iterator<int[]> blocks =
        Lazy.flatten(
            () -> parcels.hasNext() && OrderedShuffle.boxOf(parcels.element()) == box,
            () -> List.of(parcels.next()._2()));
    return fold(Blocks.rowsOnce(blocks), task.literals());
  }

  /** The blocks are a whole formula, with no variable above that one. */
  Iterator<Chunk> foldParts(Iterator<int[]> blocks, int highestVariable) throws IOException {
    List<int[]> all = new ArrayList<>();
    blocks.forEachRemaining(all::add);
    Iterator<IndependentParts.Part> parts =
        IndependentParts.of(Blocks.rows(all), highestVariable, task.literals()).iterator();
    return Lazy.flatten(
        parts::hasNext,
        () -> {
          IndependentParts.Part part = parts.next();
          return fold(part.clauses(), part.literals());
        });
  }

  private List<Chunk> fold(ClauseSource clauses, long mostLiterals) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    Blocks overlong = new Blocks();
    new ChunkLoader(task.size(), (chunk, bytes) -> chunks.add(fold(chunk)), overlong)
        .load(clauses, Math.min(mostLiterals, task.size().literals()) / 4, mostLiterals);
    if (!overlong.finish().isEmpty()) {
      Chunk.Outline outline =
          new Chunk.Outline(TaskContext.getPartitionId(), 0, 0, Savings.NONE, false);
      chunks.add(new Chunk(outline, overlong.finish(), List.of()));
    }
    return chunks;
  }

  private Chunk fold(Clauses chunk) throws IOException {
    ChunkTask.Result result =
        task.fold(chunk, task.freshShare(chunk.literalCount()), 1, Monitor.SILENT);
    ChunkFolder.Folded folded = result.folded();
    long ints = result.definitions().literalCount() + 4L * result.definitions().size();
    return new Chunk(
        new Chunk.Outline(
            TaskContext.getPartitionId(),
            folded.fresh(),
            ints,
            folded.savings(),
            folded.exhausted()),
        Blocks.of(folded.clauses()),
        Blocks.of(result.definitions()));
  }
}
