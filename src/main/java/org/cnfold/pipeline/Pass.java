package org.cnfold.pipeline;

import java.io.Closeable;
import java.io.IOException;
import org.cnfold.core.ClauseSource;
import org.cnfold.core.Clauses;
import org.cnfold.core.Monitor;
import org.cnfold.fold.ChunkFolder;
import org.cnfold.fold.ChunkFolder.Folded;
import org.cnfold.fold.ChunkShare;
import org.cnfold.reconcile.Definitions;
import org.cnfold.reconcile.Reconciler;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;

/** Folds the chunks of one pass side by side, and joins the results. */
final class Pass implements Closeable {
  private final Settings settings;
  private final Workspace workspace;
  private final Monitor monitor;
  private final Tally tally;
  private final Stage input;
  private final boolean reconciles;
  private final ClauseStore folded;
  private final Reconciler reconciler;
  private final ChunkQueue<Result> workers;
  private int lastVariable;
  private long literalsInFlight;

  private record Result(int literalsBefore, Folded folded, Clauses definitions) {}

  /** {@code cutsClasses} tells whether two chunks can hold the same structure. */
  Pass(
      Stage input,
      boolean cutsClasses,
      Settings settings,
      Workspace workspace,
      Monitor monitor,
      Tally tally) {
    this.input = input;
    this.settings = settings;
    this.workspace = workspace;
    this.monitor = monitor;
    this.tally = tally;
    // Definitions that go both ways must be resolved away in the order that they were made.
    reconciles = cutsClasses && !settings.fold().keepCount();
    lastVariable = input.lastVariable();
    folded = new ClauseStore(workspace);
    reconciler = new Reconciler(workspace, settings.budget(), input.clauses().literals());
    workers = new ChunkQueue<>(settings.threads(), settings.budget().working(), this::commit);
  }

  /** Starts on the next planned chunk. */
  void fold(ClauseSource chunk, long clauses, long literals, ChunkSize size) throws IOException {
    new ChunkLoader(size, this::submit, this::keepAsItIs).load(chunk, clauses, literals);
  }

  private void submit(Clauses chunk, long bytes) throws IOException {
    int literals = chunk.literalCount();
    // A chunk makes fewer variables than it has literals. Near the last number, go one by one.
    if (lastVariable + literalsInFlight + literals > Integer.MAX_VALUE) {
      workers.commitAll();
    }
    int freshLimit = Integer.MAX_VALUE - lastVariable;
    literalsInFlight += literals;
    workers.submit(() -> foldChunk(chunk, freshLimit), bytes);
  }

  private Result foldChunk(Clauses chunk, int freshLimit) {
    int literals = chunk.literalCount();
    int base = input.lastVariable();
    long all = input.clauses().literals();
    // Threads that other chunks cannot keep busy work within this one.
    int threads = (int) Math.ceilDiv((long) settings.threads() * literals, Math.max(1, all));
    ChunkShare share = new ChunkShare(freshLimit, all, Math.max(1, threads), monitor);
    Folded result = ChunkFolder.fold(chunk, base, settings.fold(), share);
    Clauses definitions =
        reconciles ? Definitions.of(result.clauses(), base, result.fresh()) : new Clauses();
    return new Result(literals, result, definitions);
  }

  private void keepAsItIs(int[] literals, int from, int to) throws IOException {
    workers.commitAll();
    folded.accept(literals, from, to);
    reconciler.addClause();
    monitor.advance(to - from);
  }

  private void commit(Result result) throws IOException {
    Clauses clauses = result.folded().clauses();
    Clauses definitions = result.definitions();
    for (int i = 0; lastVariable > input.lastVariable() && i < clauses.literalCount(); i++) {
      shiftIfFresh(clauses.array(), i);
    }
    for (int row = 0; row < definitions.size(); row++) {
      shiftIfFresh(definitions.array(), definitions.start(row));
    }
    clauses.forEach(folded);
    reconciler.addChunk(clauses.size(), result.folded().fresh(), definitions);
    lastVariable += result.folded().fresh();
    literalsInFlight -= result.literalsBefore();
    tally.addChunk(result.folded().savings(), result.folded().exhausted());
  }

  // Every chunk numbers its fresh variables from the same base until its turn comes.
  private void shiftIfFresh(int[] literals, int index) {
    if (Math.abs(literals[index]) > input.lastVariable()) {
      literals[index] += Integer.signum(literals[index]) * (lastVariable - input.lastVariable());
    }
  }

  /** Waits for every chunk. */
  void finishFolding() throws IOException {
    workers.commitAll();
  }

  /** Merges the variables that chunks have in common, and returns the pass's result. */
  Stage reconcile() throws IOException {
    if (!reconciles) {
      return stage(folded, lastVariable);
    }
    monitor.begin("reconcile", folded.sweepUnits());
    ClauseStore merged = new ClauseStore(workspace);
    reconciler.reconcile(folded.watchedBy(monitor), input.lastVariable(), merged, monitor);
    if (reconciler.merges() == 0) {
      return stage(folded, lastVariable);
    }
    tally.addMerging(folded.literals() - merged.literals());
    folded.close();
    return stage(merged, lastVariable - (int) reconciler.merges());
  }

  private Stage stage(ClauseStore clauses, int last) {
    return new Stage(clauses, last > input.lastVariable() ? last : input.highestVariable(), last);
  }

  @Override
  public void close() throws IOException {
    try (reconciler) {
      workers.close();
    }
  }
}
