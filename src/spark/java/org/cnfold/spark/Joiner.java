package org.cnfold.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.cnfold.core.Clauses;
import org.cnfold.core.Hashing;
import org.cnfold.core.IntList;
import org.cnfold.reconcile.Entry;
import org.cnfold.reconcile.Matcher;
import org.cnfold.reconcile.Renaming;
import scala.Tuple2;

/**
 * Merges the fresh variables that chunks have in common, and numbers the rest without gaps.
 *
 * <p>Definitions go to shards by fingerprint. Each match is told to both chunks. The driver adds up
 * how many variables each chunk keeps, and then the earlier chunk answers with the final name.
 */
final class Joiner implements Serializable {
  private static final long serialVersionUID = 1;

  /** A notice is a chunk and its merged literal. A claim goes on with the claimant's two. */
  private static final int NOTICE_INTS = 2;

  private final int lastVariable;
  private final int shards;

  // By chunk.
  private final int[] partitions;
  private final int[] fresh;

  // By partition, and one more.
  private final int[] firstChunks;

  Joiner(List<Chunk.Outline> outlines, int partitionCount, int lastVariable, long shardInts) {
    this.lastVariable = lastVariable;
    long ints = outlines.stream().mapToLong(Chunk.Outline::definitionInts).sum();
    shards = (int) Math.min(ints / shardInts + 1, Post.MOST_BOXES);
    partitions = outlines.stream().mapToInt(Chunk.Outline::partition).toArray();
    fresh = outlines.stream().mapToInt(Chunk.Outline::fresh).toArray();
    firstChunks = new int[partitionCount + 1];
    for (int partition : partitions) {
      firstChunks[partition + 1]++;
    }
    Arrays.parallelPrefix(firstChunks, Integer::sum);
  }

  Formula join(JavaRDD<Chunk> chunks) {
    int count = chunks.getNumPartitions();
    JavaRDD<int[]> entries = Post.deliver(chunks.mapPartitionsToPair(this::sendEntries), shards);
    JavaRDD<int[]> matches = Post.deliver(entries.mapPartitionsToPair(this::match), count);
    int[] lasts = lastsBefore(matches.mapPartitions(this::countKept).collect());
    JavaRDD<int[]> answers =
        Post.deliver(matches.mapPartitionsToPair(rows -> answer(rows, lasts)), count);
    return Formula.keep(
        chunks.zipPartitions(answers, (own, rows) -> rename(own, rows, lasts)),
        lasts[fresh.length]);
  }

  private Iterator<Tuple2<Long, int[]>> sendEntries(Iterator<Chunk> chunks) {
    Post post = new Post();
    IntList entry = new IntList();
    Iterator<Integer> numbers = ownChunks().iterator();
    return Lazy.flatten(
        chunks::hasNext,
        () -> {
          int chunk = numbers.next();
          Blocks.rows(chunks.next().definitions())
              .forEach(
                  (row, from, to) -> {
                    long fingerprint = Hashing.of(row, from + 1, to);
                    Entry.write(entry, fingerprint, chunk, row, from, to);
                    post.box(Hashing.below(fingerprint, shards))
                        .accept(entry.array(), 0, entry.size());
                  });
          return post.parcels();
        });
  }

  private Iterator<Tuple2<Long, int[]>> match(Iterator<int[]> shard) throws IOException {
    Clauses entries = new Clauses();
    Blocks.rowsOnce(shard).forEach(entries);
    Post post = new Post();
    Matcher.matchOnHeap(
        entries,
        entries.size(),
        (keptChunk, keptLiteral, mergedChunk, mergedLiteral) -> {
          post.send(partitions[mergedChunk], mergedChunk, mergedLiteral);
          post.send(partitions[keptChunk], keptChunk, keptLiteral, mergedChunk, mergedLiteral);
        });
    return post.parcels().iterator();
  }

  private Iterator<Integer> countKept(Iterator<int[]> matches) throws IOException {
    int first = firstChunk();
    int[] kept = ownChunks().map(chunk -> fresh[chunk]).toArray();
    Blocks.rowsOnce(matches)
        .forEach((row, from, to) -> kept[row[from] - first] -= to - from == NOTICE_INTS ? 1 : 0);
    return Arrays.stream(kept).iterator();
  }

  /** The last final name before each chunk's, and after them all. */
  private int[] lastsBefore(List<Integer> kept) {
    int[] lasts = new int[kept.size() + 1];
    lasts[0] = lastVariable;
    for (int chunk = 0; chunk < kept.size(); chunk++) {
      lasts[chunk + 1] = Math.addExact(lasts[chunk], kept.get(chunk));
    }
    return lasts;
  }

  private Iterator<Tuple2<Long, int[]>> answer(Iterator<int[]> matches, int[] lasts)
      throws IOException {
    int first = firstChunk();
    List<Renaming> renamings = renamings();
    Clauses claims = new Clauses();
    Blocks.rowsOnce(matches)
        .forEach(
            (row, from, to) -> {
              if (to - from == NOTICE_INTS) {
                // No claim is on a merged variable, so here it only has to give up its number.
                renamings.get(row[from] - first).merge(row[from + 1], 0);
              } else {
                claims.accept(row, from, to);
              }
            });
    ownChunks().forEach(chunk -> renamings.get(chunk - first).numberTheRest(lasts[chunk]));
    Post post = new Post();
    claims.forEach(
        (row, from, _) -> {
          int name = renamings.get(row[from] - first).nameOf(row[from + 1]);
          post.send(partitions[row[from + 2]], row[from + 2], row[from + 3], name);
        });
    return post.parcels().iterator();
  }

  private Iterator<int[]> rename(Iterator<Chunk> chunks, Iterator<int[]> answers, int[] lasts)
      throws IOException {
    int first = firstChunk();
    List<Renaming> renamings = renamings();
    Blocks.rowsOnce(answers)
        .forEach(
            (row, from, _) -> renamings.get(row[from] - first).merge(row[from + 1], row[from + 2]));
    Iterator<Integer> numbers = ownChunks().iterator();
    return Lazy.flatten(
        chunks::hasNext,
        () -> {
          int chunk = numbers.next();
          Renaming renaming = renamings.get(chunk - first);
          renaming.numberTheRest(lasts[chunk]);
          Blocks renamed = new Blocks();
          Blocks.rows(chunks.next().clauses())
              .forEach((literals, from, to) -> renaming.rewrite(literals, from, to, renamed));
          return renamed.finish();
        });
  }

  private List<Renaming> renamings() {
    return ownChunks().mapToObj(chunk -> new Renaming(lastVariable, fresh[chunk])).toList();
  }

  private int firstChunk() {
    return firstChunks[TaskContext.getPartitionId()];
  }

  private IntStream ownChunks() {
    return IntStream.range(firstChunk(), firstChunks[TaskContext.getPartitionId() + 1]);
  }
}
