package org.cnfold.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.partition.Capacity;
import org.cnfold.engine.partition.CutPolicy;
import org.cnfold.engine.partition.Demand;
import org.cnfold.engine.partition.GroupingKind;
import org.cnfold.engine.partition.StorePlanner;
import org.cnfold.engine.partition.Trial;

/**
 * Runs the passes on this machine. The stores that it makes live until the workspace closes, and
 * the number of threads never changes a result.
 */
public final class ThreadEngine implements Engine<ClauseStore> {
  /** Each chunk has buffers and counters of its own, which must stay a small share of memory. */
  private static final int BYTES_A_PLANNED_CHUNK = 4096;

  /** A pass over a smaller formula takes about as long as its sample. */
  private static final int LEAST_TO_SAMPLE = 1 << 22;

  private final Workspace workspace;
  private final MemoryBudget budget;
  private final int threads;
  private final Monitor monitor;
  private final ThreadPass.Resources resources;
  private final StoredCensus census;

  public ThreadEngine(Workspace workspace, MemoryBudget budget, int threads, Monitor monitor) {
    this.workspace = workspace;
    this.budget = budget;
    this.threads = threads;
    this.monitor = monitor;
    resources = new ThreadPass.Resources(workspace, budget, threads, budget.working(), monitor);
    census = new StoredCensus(resources);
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
  public String describe(OptionalLong chunkLiterals) {
    long memory = budget.total();
    String size = memory % (1 << 20) == 0 ? (memory >> 20) + "m" : Long.toString(memory);
    String chunks =
        chunkLiterals.isPresent() ? " --chunk-literals " + chunkLiterals.getAsLong() : "";
    return "to repeat this run on another machine, pass --memory " + size + chunks;
  }

  @Override
  public ClauseSet<ClauseStore> run(
      ClauseSet<ClauseStore> formula,
      Pass wanted,
      VariableSet kept,
      CutPolicy policy,
      PassTotals totals)
      throws IOException {
    try (Replay replay = new Replay(wanted.task(), workspace)) {
      PassTrial trial = new PassTrial(wanted, replay, resources);
      PlannedChunks boxes = cut(formula.clauses(), wanted, policy, trial, totals);
      Pass pass = boxes.pass();
      replay.expect(pass.task().needsBorder() ? census.take(boxes, kept) : boxes.sizes());
      monitor.begin(pass.task().phase(), pass.literals());
      boolean areCopies =
          totals.plan().isPresent() && totals.plan().get().kind() == GroupingKind.PERIODS;
      Optional<Merger.Factory> merging =
          areCopies && trial.mergesNothing() ? Optional.empty() : pass.merging(totals.plan());
      try (ThreadPass running = new ThreadPass(pass, merging, replay, resources, totals)) {
        Closeable disk = boxes.holder();
        try (disk) {
          for (int box = 0; box < boxes.chunks().size(); box++) {
            submit(running, pass, boxes.chunks().get(box), box);
          }
        }

        ClauseSet<ClauseStore> result = running.finish();
        census.noteChanged(pass.demand().isFirst() ? box -> true : running.changed()::get);
        return result;
      }
    }
  }

  private void submit(ThreadPass running, Pass pass, PlannedChunks.Planned box, int number)
      throws IOException {
    if (!pass.task().needsBorder()) {
      running.submit(box, new Clauses());
    } else if (pass.demand().isFirst()
        || pass.task().merging().isPresent()
        || !pass.demand().needsCuts()
        || Census.hasNews(census.repliesTo(number))) {
      running.submit(box, census.repliesTo(number));
    } else {
      running.carry(box);
    }
  }

  /** Nothing of the plan outlives this: its tables must be garbage before the task starts. */
  private PlannedChunks cut(
      ClauseStore formula, Pass pass, CutPolicy policy, Trial trial, PassTotals totals)
      throws IOException {
    if (pass.demand().cutting() == Demand.Cutting.NONE) {
      return PlannedChunks.whole(pass, formula);
    }
    // The least that any pass needs is room for its result.
    workspace.requireRoom(formula.bytes());
    monitor.begin("partition", StorePlanner.SWEEPS * formula.sweepUnits());
    long usual =
        Math.max(pass.size().literals(), pass.literals() / (working() / BYTES_A_PLANNED_CHUNK));
    Capacity capacity = new Capacity(usual, Math.max(usual, pass.size().widest()));
    try (StorePlanner planner =
        new StorePlanner(sweep(formula), pass.demand(), capacity, workspace, working(), trial)) {
      Optional<StorePlanner.Choice> plan = policy.choose(planner, pass.demand());
      if (plan.isEmpty()) {
        return PlannedChunks.whole(pass, formula);
      }
      totals.notePlan(pass, plan.get().rating());
      Pass sized = planner.widens() ? pass.withSize(pass.size().widened(working())) : pass;
      return PlannedChunks.of(sized, plan.get(), sweep(formula), workspace, working() / 5);
    }
  }

  @Override
  public Optional<SweepTask.Result<ClauseStore>> sweep(
      ClauseSet<ClauseStore> formula, SweepTask task, VariableSet kept, ClauseSink journal)
      throws IOException {

    SweepTask.Share share = new SweepTask.Share(kept, workspace, working(), journal);
    return task.suits(formula.count(), SweepTask.sampleOf(formula.clauses()))
        ? Optional.of(task.run(formula, sweep(formula.clauses()), share))
        : Optional.empty();
  }

  @Override
  public Optional<Sampler> sampler(ClauseSet<ClauseStore> formula, VariableSet kept) {
    if (formula.count().literals() < LEAST_TO_SAMPLE) {
      return Optional.empty();
    }
    monitor.begin("sample", 2 * formula.clauses().sweepUnits());
    return Optional.of(
        new Sampler(
            sweep(formula.clauses()),
            formula.count().highestVariable(),
            formula.lastVariable(),
            kept,
            working()));
  }

  @Override
  public <T extends Tally<T>> T tally(ClauseSet<ClauseStore> formula, T empty) throws IOException {
    monitor.begin("number", formula.clauses().sweepUnits());
    sweep(formula.clauses()).run((block, clauses) -> () -> empty.add(clauses));
    return empty;
  }

  @Override
  public ClauseSet<ClauseStore> rename(ClauseSet<ClauseStore> formula, VariableWindow window)
      throws IOException {
    try (ClauseStore clauses = formula.clauses()) {
      monitor.begin("number", clauses.sweepUnits());
      return new ClauseSet<>(
          sweep(clauses).copy(window::rename), formula.count(), formula.lastVariable());
    }
  }

  @Override
  public ClauseSet<ClauseStore> append(ClauseSet<ClauseStore> formula, ClauseSource more)
      throws IOException {
    more.forEach(formula.clauses());
    return new ClauseSet<>(
        formula.clauses(), formula.count().plus(Count.of(more)), formula.lastVariable());
  }

  @Override
  public ClauseSet<ClauseStore> refuted(ClauseSet<ClauseStore> formula) throws IOException {
    formula.clauses().close();
    ClauseStore empty = new ClauseStore(workspace);
    empty.accept(new int[0], 0, 0);
    return ClauseSet.of(empty, 0, formula.lastVariable());
  }

  private ParallelSweep sweep(ClauseStore clauses) {
    return new ParallelSweep(clauses, threads, monitor);
  }
}
