package org.cnfold.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.cnfold.base.Hashing;
import org.cnfold.base.IntList;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Spill;

/**
 * Runs a task once, and replays it. Two chunks are copies if they and their borders are equal once
 * their variables are numbered by rank, and a task makes the same of both. So it never shows which
 * of them came first.
 */
public final class Replay implements Closeable {
  /** The heap holds only where each recording lies. Further chunks are run as they come. */
  private static final int MOST_RECORDINGS = 1 << 10;

  private final ChunkTask task;
  private final Spill spill;
  private final ToLongFunction<Clauses> hash;
  private final Map<List<Long>, Recording> recordings = new HashMap<>();
  private final AtomicLong replayed = new AtomicLong();
  private volatile long[] expectedSizes = {};

  public Replay(ChunkTask task, Workspace workspace) {
    this(task, workspace, Replay::hashOf);
  }

  /** Lets tests weaken the hash. */
  Replay(ChunkTask task, Workspace workspace, ToLongFunction<Clauses> hash) {
    this.task = task;
    this.hash = hash;
    spill = new Spill(workspace, MOST_RECORDINGS * Recording.BUCKETS, 0);
  }

  private static long hashOf(Clauses chunk) {
    return 31 * Hashing.ofMany(chunk.array(), chunk.literalCount())
        + Hashing.ofMany(chunk.bounds(), chunk.size());
  }

  /**
   * Takes the literals or the {@link #sizeOf exact size} of each chunk to come. One whose size is
   * unique can have no copy, and so is spared all the work of looking for one.
   */
  public void expect(long[] sizes) {
    long[] sorted = sizes.clone();
    Arrays.sort(sorted);
    expectedSizes = sorted;
    replayed.set(0);
  }

  /** It tells more chunks apart than their literals do, which even cuts make nearly equal. */
  public static long sizeOf(Clauses chunk) {
    return (long) chunk.size() << 32 | chunk.literalCount();
  }

  private boolean recurs(long size) {
    long[] sizes = expectedSizes;
    int at = Arrays.binarySearch(sizes, size);
    return at >= 0
        && ((at > 0 && sizes[at - 1] == size) || (at + 1 < sizes.length && sizes[at + 1] == size));
  }

  /** Does what {@link ChunkTask#run} does. Any thread may call. */
  public ChunkResult run(Clauses chunk, int lastVariable, ChunkShare share) throws IOException {
    if (!recurs(chunk.literalCount()) && !recurs(sizeOf(chunk))) {
      return task.run(chunk, lastVariable, share);
    }
    Numbering numbering = Numbering.encode(chunk);
    ChunkShare byRank =
        share.with(ranksOf(share.border(), numbering), fromRanks(numbering, share.journal()));
    ChunkResult result = runByRank(chunk, numbering.size(), byRank);
    numbering.fromRanks(result.clauses(), result.fresh(), lastVariable);
    return result;
  }

  private static Border ranksOf(Border border, Numbering numbering) {
    IntList unfinished = border.unfinished();
    return new Border(
        border.variables(),
        ranksOf(border.frozen(), numbering),
        ranksOf(border.units(), numbering),
        ranksOf(border.kept(), numbering),
        unfinished == null ? null : ranksOf(unfinished, numbering));
  }

  private static IntList ranksOf(IntList literals, Numbering numbering) {
    IntList ranks = new IntList(literals.size());
    for (int i = 0; i < literals.size(); i++) {
      ranks.add(Integer.signum(literals.get(i)) * (numbering.denseOf(literals.get(i)) / 2 + 1));
    }
    return ranks;
  }

  /** Gives the literals of a journal's rows their variables back. */
  private static ClauseSink fromRanks(Numbering numbering, ClauseSink journal) {
    IntList named = new IntList();
    return (row, from, to) -> {
      named.clear();
      named.addAll(row, from, to);
      for (int i = 1; row[from] >= 0 && i < named.size(); i++) {
        named.set(i, numbering.literalOf(2 * (Math.abs(named.get(i)) - 1) + (named.get(i) >>> 31)));
      }
      journal.accept(named.array(), 0, named.size());
    };
  }

  private ChunkResult runByRank(Clauses dense, int variables, ChunkShare share) throws IOException {
    int literals = dense.literalCount();
    // All that the result follows from. A record's hashCode would take 50 ms to link.
    List<Long> key =
        List.of(
            hash.applyAsLong(dense),
            hash.applyAsLong(share.border().toRows()),
            (long) share.freshLimit(),
            share.formulaLiterals());
    Recording found;
    Recording own = null;
    synchronized (recordings) {
      found = recordings.get(key);
      if (found == null && recordings.size() < MOST_RECORDINGS) {
        own = new Recording(spill, recordings.size() * Recording.BUCKETS);
        recordings.put(key, own);
      }
    }
    if (own != null) {
      return own.make(task, dense, variables, share);
    }
    Optional<ChunkResult> copy = found == null ? Optional.empty() : found.playOn(dense, share);
    if (copy.isPresent()) {
      replayed.addAndGet(literals);
      return copy.get();
    }
    Numbering.toRanks(dense);
    return task.run(dense, variables, share);
  }

  /** The literals of the chunks that were replayed since the latest {@link #expect}. */
  public long replayed() {
    return replayed.get();
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }
}
