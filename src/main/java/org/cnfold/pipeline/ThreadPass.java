package org.cnfold.pipeline;

import java.io.Closeable;
import java.io.IOException;
import org.cnfold.clause.Arithmetic;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.Clauses;
import org.cnfold.message.Monitor;
import org.cnfold.reconcile.Reconciler;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;

/** Folds the chunks of one pass side by side, and joins the results. */
final class ThreadPass implements Closeable {
  /** Real chunks make fewer fresh variables than one for this many literals. */
  private static final int LITERALS_A_FOLD = 12;

  private final ChunkTask task;
  private final Workspace workspace;
  private final int threads;
  private final Monitor monitor;
  private final PassTotals totals;
  private final ClauseStore folded;
  private final Reconciler reconciler;
  private final ChunkQueue<ChunkTask.Result> queue;
  private int fresh;
  private long submitted;

  ThreadPass(
      ChunkTask task,
      Workspace workspace,
      MemoryBudget budget,
      int threads,
      Monitor monitor,
      PassTotals totals) {
    this.task = task;
    this.workspace = workspace;
    this.threads = threads;
    this.monitor = monitor;
    this.totals = totals;
    folded = new ClauseStore(workspace);
    reconciler = new Reconciler(workspace, budget, task.literals());
    queue = new ChunkQueue<>(threads, budget.working(), this::commit);
  }

  /** Starts on the next planned chunk. */
  void fold(ClauseSource chunk, long clauses, long literals) throws IOException {
    new ChunkLoader(task.size(), this::submit, this::keepAsItIs).load(chunk, clauses, literals);
  }

  private void submit(Clauses chunk, long bytes) throws IOException {
    submitted += chunk.literalCount();
    int freshLimit = freshLimit(chunk.literalCount());
    // Threads that other chunks cannot keep busy work within this one.
    long own =
        Arithmetic.ceilDiv((long) threads * chunk.literalCount(), Math.max(1, task.literals()));
    queue.submit(() -> task.fold(chunk, freshLimit, (int) Math.max(1, own), monitor), bytes);
  }

  // Where numbers are scarce, chunks go one by one, so that each gets what the earlier ones left.
  private int freshLimit(int literals) throws IOException {
    if (task.freshShare(literals) > literals / LITERALS_A_FOLD) {
      return task.freshShare(literals);
    }
    queue.commitAll();
    return task.freshRoom() - task.freshShare(task.literals() - submitted) - fresh;
  }

  private void keepAsItIs(int[] literals, int from, int to) throws IOException {
    queue.commitAll();
    folded.accept(literals, from, to);
    reconciler.addClause();
    submitted += to - from;
    monitor.advance(to - from);
  }

  private void commit(ChunkTask.Result result) throws IOException {
    Clauses clauses = result.folded().clauses();
    Clauses definitions = result.definitions();
    for (int i = 0; fresh > 0 && i < clauses.literalCount(); i++) {
      shiftIfFresh(clauses.array(), i);
    }
    for (int row = 0; row < definitions.size(); row++) {
      shiftIfFresh(definitions.array(), definitions.start(row));
    }
    clauses.forEach(folded);
    reconciler.addChunk(clauses.size(), result.folded().fresh(), definitions);
    fresh += result.folded().fresh();
    totals.addChunk(result.folded().savings(), result.folded().exhausted());
  }

  // Every chunk numbers its fresh variables from the same base until its turn comes.
  private void shiftIfFresh(int[] literals, int index) {
    if (Math.abs(literals[index]) > task.lastVariable()) {
      literals[index] += Integer.signum(literals[index]) * fresh;
    }
  }

  /**
   * Waits for every chunk, merges the variables that they have in common, and returns the result.
   */
  Stage<ClauseStore> finish(int highestBefore) throws IOException {
    queue.commitAll();
    ClauseStore result = task.reconciles() ? reconcile() : folded;
    int last = task.lastVariable() + fresh - (int) reconciler.merges();
    return Stage.of(result, last > task.lastVariable() ? last : highestBefore, last);
  }

  private ClauseStore reconcile() throws IOException {
    monitor.begin("reconcile", folded.sweepUnits());
    ClauseStore merged = new ClauseStore(workspace);
    reconciler.reconcile(folded.watchedBy(monitor), task.lastVariable(), merged, monitor);
    if (reconciler.merges() == 0) {
      return folded;
    }
    folded.close();
    return merged;
  }

  @Override
  public void close() throws IOException {
    try (reconciler) {
      queue.close();
    }
  }
}
