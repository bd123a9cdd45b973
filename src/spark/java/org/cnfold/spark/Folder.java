package org.cnfold.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.TaskContext;
import org.cnfold.core.Clauses;
import org.cnfold.core.Monitor;
import org.cnfold.fold.ChunkFolder;
import org.cnfold.fold.ChunkShare;
import org.cnfold.fold.FoldSettings;
import org.cnfold.pipeline.ChunkLoader;
import org.cnfold.pipeline.ChunkSize;
import org.cnfold.reconcile.Definitions;
import scala.Tuple2;

/**
 * Folds the chunks of one pass.
 *
 * @param lastVariable fresh variables follow this one
 * @param literals those of the whole formula
 * @param reconciles whether definitions are wanted
 */
record Folder(Recipe recipe, ChunkSize size, int lastVariable, long literals, boolean reconciles)
    implements Serializable {
  /** Folds a partition's boxes one after another. */
  Iterator<Chunk> foldAll(Iterator<Tuple2<Long, int[]>> sorted) {
    PeekingIterator<Tuple2<Long, int[]>> parcels = PeekingIterator.peekingIterator(sorted);
    FoldSettings settings = recipe.settings();
    return Lazy.flatten(parcels::hasNext, () -> foldBox(parcels, settings));
  }

  private List<Chunk> foldBox(PeekingIterator<Tuple2<Long, int[]>> parcels, FoldSettings settings)
      throws IOException {
    int box = Post.boxOf(parcels.element());
    Iterator<int[]> blocks =
        Lazy.flatten(
            () -> parcels.hasNext() && Post.boxOf(parcels.element()) == box,
            () -> List.of(parcels.next()._2()));
    List<Chunk> chunks = new ArrayList<>();
    Blocks overlong = new Blocks();
    new ChunkLoader(size, (chunk, _) -> chunks.add(fold(chunk, settings)), overlong)
        .load(Blocks.rowsOnce(blocks), Math.min(literals, size.literals()) / 4, literals);
    if (!overlong.finish().isEmpty()) {
      Chunk.Outline outline = new Chunk.Outline(TaskContext.getPartitionId(), 0, 0, false);
      chunks.add(new Chunk(outline, overlong.finish(), List.of()));
    }
    return chunks;
  }

  private Chunk fold(Clauses chunk, FoldSettings settings) throws IOException {
    // Chunks cannot wait for each other, so each gets its share of the numbers that are left.
    long room = (long) Integer.MAX_VALUE - lastVariable;
    int freshLimit = (int) (room * chunk.literalCount() / Math.max(1, literals));
    boolean foldable = chunk.literalCount() > 0;
    ChunkFolder.Folded folded =
        ChunkFolder.fold(
            chunk, lastVariable, settings, new ChunkShare(freshLimit, literals, 1, Monitor.SILENT));
    Clauses definitions =
        reconciles ? Definitions.of(folded.clauses(), lastVariable, folded.fresh()) : new Clauses();
    long ints = definitions.literalCount() + 4L * definitions.size();
    return new Chunk(
        new Chunk.Outline(
            TaskContext.getPartitionId(), folded.fresh(), ints, foldable && folded.exhausted()),
        Blocks.of(folded.clauses()),
        Blocks.of(definitions));
  }
}
