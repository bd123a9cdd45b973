package org.cnfold.pipeline;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Count;
import org.cnfold.clause.IntList;
import org.cnfold.message.Monitor;
import org.cnfold.partition.FileOrder;
import org.cnfold.partition.Packing;
import org.cnfold.partition.PlanRating;
import org.cnfold.partition.overlap.IndependentParts;
import org.cnfold.partition.policy.GroupingPolicy;
import org.cnfold.partition.policy.StorePlanner;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.ParallelSweep;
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
  private final GroupingPolicy policy = new GroupingPolicy();

  /** The number of threads never changes the result. */
  public ThreadEngine(Workspace workspace, MemoryBudget budget, int threads, Monitor monitor) {
    this.workspace = workspace;
    this.budget = budget;
    this.threads = threads;
    this.monitor = monitor;
  }

  @Override
  public long working() {
    return budget.working();
  }

  @Override
  public String remedy(LongPredicate enough) {
    return MemoryBudget.optionThatDoes(larger -> enough.test(larger.working()));
  }

  @Override
  public Stage<ClauseStore> runWhole(Stage<ClauseStore> formula, Pass pass, PassTotals totals)
      throws IOException {
    Count count = formula.count();
    try (ThreadPass running = startPass(pass, totals)) {
      try (ClauseStore clauses = formula.clauses()) {
        for (IndependentParts.Part part :
            IndependentParts.of(clauses, count.highestVariable(), count.literals())) {
          running.submit(
              part.clauses(), Math.min(count.clauses(), part.literals() / 2 + 1), part.literals());
        }
      }
      return running.finish(count.highestVariable());
    }
  }

  @Override
  public String describe(PassLimits limits) {
    long memory = budget.total();
    String size = memory % (1 << 20) == 0 ? (memory >> 20) + "m" : Long.toString(memory);
    OptionalLong wanted = limits.chunkLiterals();
    String chunks = wanted.isPresent() ? " --chunk-literals " + wanted.getAsLong() : "";
    return "to repeat this run on another machine, pass --memory " + size + chunks;
  }

  private ThreadPass startPass(Pass pass, PassTotals totals) {
    monitor.begin(pass.task().phase(), pass.literals());
    return new ThreadPass(pass, workspace, budget, threads, monitor, totals);
  }

  @Override
  public Cut<ClauseStore> cut(Stage<ClauseStore> formula, ChunkSize size) throws IOException {
    Count count = formula.count();
    ClauseStore clauses = formula.clauses();
    // The least that any pass needs is room for its result.
    workspace.requireRoom(clauses.bytes());
    monitor.begin("partition", StorePlanner.SWEEPS * clauses.sweepUnits());
    long capacity =
        Math.max(size.literals(), count.literals() / (working() / BYTES_A_PLANNED_CHUNK));
    ParallelSweep sweep = new ParallelSweep(clauses, threads, monitor);
    StorePlanner.Choice choice =
        policy.choose(
            new StorePlanner(sweep, count.highestVariable(), capacity, workspace, working()),
            count);
    Chunks chunks =
        choice instanceof StorePlanner.InPlace cuts
            ? inPlace(cuts.order(), clauses)
            : distribute(sweep, ((StorePlanner.ByGroups) choice).packing());
    choice.drop();
    return new LocalCut(chunks, choice.rating(), count.highestVariable());
  }

  /** Gives a pass every chunk, and then frees their disk. */
  @FunctionalInterface
  private interface Chunks {
    void feed(ThreadPass running) throws IOException;
  }

  private static Chunks inPlace(FileOrder order, ClauseStore clauses) {
    return running -> {
      try (clauses) {
        for (int chunk = 0; chunk < order.cuts().chunks(); chunk++) {
          running.submit(order.chunk(chunk), order.literals(chunk) / 2 + 1, order.literals(chunk));
        }
      }
    };
  }

  private Chunks distribute(ParallelSweep sweep, Packing packing) throws IOException {
    monitor.begin("distribute", sweep.store().sweepUnits());
    Spill chunks = new Spill(workspace, packing.chunks(), working() / 5);
    ClauseStore clauses = sweep.store();
    try (clauses) {
      sweep.run(() -> new Distributor(packing, chunks));
    }
    chunks.releaseBuffers();
    return running -> {
      try (chunks) {
        for (int chunk = 0; chunk < chunks.buckets(); chunk++) {
          running.submit(chunks.bucket(chunk), chunks.clauses(chunk), chunks.literals(chunk));
        }
      }
    };
  }

  private static final class Distributor implements ParallelSweep.Worker {
    private final Packing packing;
    private final Spill chunks;
    private IntList targets = new IntList();

    Distributor(Packing packing, Spill chunks) {
      this.packing = packing;
      this.chunks = chunks;
    }

    @Override
    public void prepare(int block, Clauses clauses) throws IOException {
      targets = packing.chunksOf(block, clauses);
    }

    @Override
    public void finish(int block, Clauses clauses) throws IOException {
      for (int clause = 0; clause < clauses.size(); clause++) {
        chunks.add(
            targets.get(clause), clauses.array(), clauses.start(clause), clauses.end(clause));
      }
    }
  }

  /** All that outlives a plan: its tables must be garbage before the task starts. */
  private final class LocalCut implements Cut<ClauseStore> {
    private final Chunks chunks;
    private final PlanRating rating;
    private final int highestVariable;

    LocalCut(Chunks chunks, PlanRating rating, int highestVariable) {
      this.chunks = chunks;
      this.rating = rating;
      this.highestVariable = highestVariable;
    }

    @Override
    public PlanRating rating() {
      return rating;
    }

    @Override
    public Stage<ClauseStore> run(Pass pass, PassTotals totals) throws IOException {
      try (ThreadPass running = startPass(pass, totals)) {
        chunks.feed(running);
        return running.finish(highestVariable);
      }
    }
  }
}
