package org.cnfold.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.Stretch;
import org.jspecify.annotations.Nullable;

/** Runs the chunks of one pass side by side, and joins their clauses and journals. */
final class ThreadPass implements Closeable {
  /** A chunk has changed if its size has, by more than one in this many. */
  private static final int LEAST_CHANGE = 200;

  /** It is as good as empty if it keeps less than one in this many of its literals. */
  private static final int EMPTIED = 8;

  /** What becomes of a chunk that is this many times smaller than usual tells nothing. */
  private static final int SLIVER = 32;

  /** A chunk that is kept for its arrays counts against no bound, so it must be a trifle. */
  private static final int BYTES_A_SPARE_LITERAL = 256;

  private final Pass pass;
  private final Replay replay;
  private final Resources resources;
  private final Monitor monitor;
  private final PassTotals totals;
  private final ClauseStore joined;
  private final @Nullable Merger merger;
  private final ChunkQueue<Done> queue;
  private final BitSet changed = new BitSet();
  private Clauses spare = new Clauses();
  private int fresh;
  private long submitted;
  private int boxes;
  private int merges;
  private long carried;

  /**
   * What a pass works with.
   *
   * @param bytes the most heap that its tasks take together
   */
  record Resources(
      Workspace workspace, MemoryBudget budget, int threads, long bytes, Monitor monitor) {}

  /** A journal can be far larger than its chunk, so it waits for its turn on disk. */
  private record Done(
      int box, Count before, ChunkResult result, Clauses definitions, ClauseStore journal) {}

  ThreadPass(
      Pass pass,
      Optional<Merger.Factory> merging,
      Replay replay,
      Resources resources,
      PassTotals totals) {
    this.pass = pass;
    this.replay = replay;
    this.totals = totals;
    this.resources = resources;
    monitor = resources.monitor();
    joined = new ClauseStore(resources.workspace());
    merger =
        merging.isPresent()
            ? merging.get().start(resources.workspace(), resources.budget(), pass.literals())
            : null;
    queue = new ChunkQueue<>(resources.threads(), resources.bytes(), this::commit);
  }

  /** Starts on the next box, given the census's replies to it. */
  void submit(PlannedChunks.Planned box, ClauseSource replies) throws IOException {
    if (!totals.latest().refuted()) {
      Clauses used = spare;
      spare = new Clauses();
      pass.load(
          box.source(),
          box.literals(),
          used,
          (chunk, place, bytes) -> start(chunk, pass.borderOf(replies, place), bytes),
          this::keepAsItIs);
    }
    boxes++;
  }

  /** Takes the next box as it is. */
  void carry(PlannedChunks.Planned box) throws IOException {
    queue.commitAll();
    if (box.source() instanceof Stretch stretch) {
      stretch.copyTo(joined);
    } else {
      box.source().forEach(joined);
    }
    boxes++;
    carried++;
    submitted += box.literals();
    monitor.advance(box.literals());
  }

  /** The boxes in which the task has changed more than a trifle. */
  BitSet changed() {
    return changed;
  }

  private void start(Clauses chunk, Border border, long bytes) throws IOException {
    submitted += chunk.literalCount();
    int freshLimit = freshLimit(chunk.literalCount());
    // Threads that other chunks cannot keep busy work within this one.
    long own =
        Arithmetic.ceilDiv(
            (long) resources.threads() * chunk.literalCount(), Math.max(1, pass.literals()));
    int box = boxes;
    queue.submit(() -> run(box, chunk, border, freshLimit, (int) Math.max(1, own)), bytes);
  }

  private Done run(int box, Clauses chunk, Border border, int freshLimit, int ownThreads)
      throws IOException {
    Count before = new Count(chunk.size(), chunk.literalCount(), 0);
    ChunkProgress progress = new ChunkProgress(monitor, chunk.literalCount());
    ClauseStore journal = new ClauseStore(resources.workspace());
    ChunkShare share =
        new ChunkShare(freshLimit, pass.literals(), ownThreads, progress, border, journal);
    ChunkResult result = replay.run(chunk, pass.lastVariable(), share);
    progress.finish();
    return new Done(
        box,
        before,
        result,
        merger == null ? new Clauses() : merger.definitionsOf(result, pass.lastVariable()),
        journal);
  }

  // Where numbers are scarce, chunks go one by one, so that each gets what the earlier ones left.
  private int freshLimit(int literals) throws IOException {
    if (pass.freshRoom() == 0 || pass.freshShare(literals) > pass.task().usualFresh(literals)) {
      return pass.freshShare(literals);
    }
    queue.commitAll();
    return pass.freshRoom() - pass.freshShare(pass.literals() - submitted) - fresh;
  }

  private void keepAsItIs(int[] literals, int from, int to) throws IOException {
    queue.commitAll();
    joined.accept(literals, from, to);
    if (merger != null) {
      merger.addClause();
    }
    submitted += to - from;
    monitor.advance(to - from);
  }

  // Chunks after a refutation count for nothing: how many are under way depends on the threads.
  private void commit(Done done) throws IOException {
    try (ClauseStore journal = done.journal()) {
      if (!totals.latest().refuted()) {
        Clauses left = done.result().clauses();
        noteChange(done.box(), done.before(), left);
        join(done.result(), done.definitions());
        spare = left.array().length <= resources.bytes() / BYTES_A_SPARE_LITERAL ? left : spare;
        journal.forEach(totals.journal(), monitor.heartbeat());
      }
    }
  }

  private void noteChange(int box, Count before, Clauses left) {
    long change =
        Math.abs(before.clauses() - left.size())
            + Math.abs(before.literals() - left.literalCount());
    if (change > before.literals() / LEAST_CHANGE) {
      changed.set(box);
    }
    if (before.literals() > pass.size().literals() / SLIVER
        && left.literalCount() < before.literals() / EMPTIED) {
      totals.noteEmptied();
    }
  }

  private void join(ChunkResult result, Clauses definitions) throws IOException {
    Clauses clauses = result.clauses();
    if (fresh > 0) {
      shiftFresh(clauses.array(), 0, clauses.literalCount());
    }
    for (int row = 0; row < definitions.size(); row++) {
      shiftFresh(definitions.array(), definitions.start(row), definitions.start(row) + 1);
    }
    joined.acceptAll(clauses);
    if (merger != null) {
      merger.addChunk(clauses.size(), result.fresh(), definitions);
    }
    fresh += result.fresh();
    totals.addChunk(result.removed(), result.exhausted());
  }

  // Every chunk numbers its fresh variables from the same base until its turn comes.
  private void shiftFresh(int[] literals, int from, int to) {
    int last = pass.lastVariable();
    int shift = fresh;
    for (int i = from; i < to; i++) {
      int sign = literals[i] >> 31;
      literals[i] += ((shift ^ sign) - sign) & (last - Math.abs(literals[i])) >> 31;
    }
  }

  /**
   * Waits for every chunk, merges the variables that they have in common, and returns the result.
   */
  ClauseSet<ClauseStore> finish() throws IOException {
    queue.commitAll();
    spare = new Clauses();
    totals.noteReplayed(replay.replayed());
    if (carried > 0) {
      monitor.detail(
          carried
              + " of "
              + boxes
              + " chunks have nothing new at their border, and stay as they are");
    }
    ClauseStore result = joined;
    if (merger != null) {
      monitor.begin("reconcile", joined.sweepUnits());
      ClauseStore merged = new ClauseStore(resources.workspace());
      merges = merger.merge(joined.watchedBy(monitor), pass.lastVariable(), merged, monitor);
      fresh -= merges;
      result = merges == 0 ? joined : merged;
      (merges == 0 ? merged : joined).close();
    }
    int last = pass.lastVariable() + fresh;
    return ClauseSet.of(result, fresh > 0 ? last : pass.demand().formula().highestVariable(), last);
  }

  /** Once it is finished: how many fresh variables went into others. */
  int merges() {
    return merges;
  }

  @Override
  public void close() throws IOException {
    try (merger) {
      queue.close();
    }
  }
}
