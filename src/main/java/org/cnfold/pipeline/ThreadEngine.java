package org.cnfold.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.cnfold.message.Monitor;
import org.cnfold.partition.IndependentParts;
import org.cnfold.partition.Packing;
import org.cnfold.partition.Partitioner;
import org.cnfold.partition.Plan;
import org.cnfold.partition.PlanRating;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Spill;
import org.cnfold.store.Workspace;

/** Runs the passes on this machine. The stores that it makes live until the workspace closes. */
public final class ThreadEngine implements Engine<ClauseStore> {
  /** Each chunk has buffers and counters of its own, which must stay a small share of memory. */
  private static final int BYTES_A_PLANNED_CHUNK = 4096;

  private final Workspace workspace;
  private final MemoryBudget budget;
  private final int threads;
  private final Monitor monitor;
  private final Partitioner partitioner;

  /** The number of threads never changes the result. */
  public ThreadEngine(Workspace workspace, MemoryBudget budget, int threads, Monitor monitor) {
    this.workspace = workspace;
    this.budget = budget;
    this.threads = threads;
    this.monitor = monitor;
    partitioner = new Partitioner(budget.working());
  }

  @Override
  public long working() {
    return budget.working();
  }

  @Override
  public Stage<ClauseStore> foldWhole(Stage<ClauseStore> formula, ChunkTask task, PassTotals totals)
      throws IOException {
    Count count = formula.count();
    try (ThreadPass pass = startPass(task, totals)) {
      try (ClauseStore clauses = formula.clauses()) {
        for (IndependentParts.Part part :
            IndependentParts.of(clauses, count.highestVariable(), count.literals())) {
          pass.fold(
              part.clauses(), Math.min(count.clauses(), part.literals() / 2 + 1), part.literals());
        }
      }
      return pass.finish(count.highestVariable());
    }
  }

  @Override
  public List<String> details(Settings settings) {
    long memory = budget.total();
    String size = memory % (1 << 20) == 0 ? (memory >> 20) + "m" : Long.toString(memory);
    OptionalLong wanted = settings.chunkLiterals();
    String chunks = wanted.isPresent() ? " --chunk-literals " + wanted.getAsLong() : "";
    return List.of(
        "kernel: " + settings.fold().kernels().report(),
        "to repeat this run on another machine, pass --memory " + size + chunks);
  }

  private ThreadPass startPass(ChunkTask task, PassTotals totals) {
    monitor.begin("fold", task.literals());
    return new ThreadPass(task, workspace, budget, threads, monitor, totals);
  }

  @Override
  public Cut<ClauseStore> cut(Stage<ClauseStore> formula, ChunkSize size) throws IOException {
    Count count = formula.count();
    try (ClauseStore clauses = formula.clauses()) {
      monitor.begin("partition", Partitioner.SWEEPS * clauses.sweepUnits());
      long mostChunks = working() / BYTES_A_PLANNED_CHUNK;
      long capacity = Math.max(size.literals(), count.literals() / mostChunks);
      Plan plan =
          partitioner.plan(
              clauses.watchedBy(monitor), count.highestVariable(), count.literals(), capacity);
      return new SpilledCut(
          distribute(clauses, plan.packing()), plan.rating(), count.highestVariable());
    }
  }

  private Spill distribute(ClauseStore clauses, Packing packing) throws IOException {
    monitor.begin("distribute", clauses.sweepUnits());
    Spill chunks = new Spill(workspace, packing.chunks(), working() / 4);
    packing
        .grouping()
        .prefetching(clauses.watchedBy(monitor))
        .forEach(
            (literals, from, to) ->
                chunks.add(packing.chunkOf(literals, from, to), literals, from, to));
    chunks.releaseBuffers();
    return chunks;
  }

  /** All that outlives a plan: its tables must be garbage before folding starts. */
  private final class SpilledCut implements Cut<ClauseStore> {
    private final Spill chunks;
    private final PlanRating rating;
    private final int highestVariable;

    SpilledCut(Spill chunks, PlanRating rating, int highestVariable) {
      this.chunks = chunks;
      this.rating = rating;
      this.highestVariable = highestVariable;
    }

    @Override
    public PlanRating rating() {
      return rating;
    }

    @Override
    public Stage<ClauseStore> fold(ChunkTask task, PassTotals totals) throws IOException {
      try (ThreadPass pass = startPass(task, totals)) {
        try (chunks) {
          for (int chunk = 0; chunk < chunks.buckets(); chunk++) {
            pass.fold(chunks.bucket(chunk), chunks.clauses(chunk), chunks.literals(chunk));
          }
        }
        return pass.finish(highestVariable);
      }
    }
  }
}
