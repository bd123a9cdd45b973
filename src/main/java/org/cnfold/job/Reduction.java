package org.cnfold.job;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.cnfold.Answer;
import org.cnfold.Goal;
import org.cnfold.base.IoConsumer;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.base.RunOptions;
import org.cnfold.base.Settings;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.cnf.dimacs.Marker;
import org.cnfold.engine.ChunkTask;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.Engine;
import org.cnfold.engine.PassLimits;
import org.cnfold.engine.PassTotals;
import org.cnfold.engine.Passes;
import org.cnfold.engine.Renumbering;
import org.cnfold.engine.Stage;
import org.cnfold.engine.SweepTask;
import org.cnfold.explain.ExplainTask;
import org.cnfold.explain.Finding;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.FoldTask;
import org.cnfold.fold.Strategy;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Content;
import org.cnfold.job.report.Advice;
import org.cnfold.job.report.Removal;
import org.cnfold.job.report.RunReport;
import org.cnfold.mine.kernel.Kernels;
import org.cnfold.proof.ProofOptions;
import org.cnfold.simplify.CircuitSweep;
import org.cnfold.simplify.JournalRow;
import org.cnfold.simplify.MapFile;
import org.cnfold.simplify.ModelMap;
import org.cnfold.simplify.SimplifyTask;
import org.jspecify.annotations.Nullable;

/**
 * The stages that make a formula smaller, on any engine. Reducing folds it. Simplifying removes
 * variables first, and numbers those that are left anew.
 *
 * @param <C> how the engine keeps clauses
 */
public final class Reduction<C> {
  private final JobContext job;
  private final Monitor monitor;
  private final Loaded<C> input;
  private final Purpose purpose;
  private final Engine<C> engine;
  private final ReduceOptions options;
  private final GoalPolicy goal;
  private final Marker marker;
  private final FoldSettings folding;
  private final ClauseStore witnesses;
  private final PassTotals totals;

  private ChunkTask folds;
  private ClauseSink journal = ClauseSink.discarding();
  private Stage<C> checkpoint = formula -> formula;

  // What the stages have found.
  private Formula<C> result;
  private int variablesInUse;
  private boolean isCircuit;
  private Removal.Load simplified = new Removal.Load(0, 0);
  private @Nullable ModelMap map;
  private @Nullable Removal removal;

  /** {@code usual} is the command's default. */
  public Reduction(JobContext job, Loaded<C> input, Purpose purpose, Engine<C> engine, Goal usual) {
    this.purpose = purpose;
    this.job = job;
    this.input = input;
    this.engine = engine;
    monitor = job.monitor();
    options = ReduceOptions.of(job.settings());
    goal = GoalPolicy.of(options, usual);
    result = input.formula();
    marker =
        Markers.forInput(result.envelope(), options.firstFresh(), purpose.count().keepsCount());
    purpose.tell(monitor, options.simplify());
    folding = options.folding(goal, marker.keepsCount());
    folds = new FoldTask(folding);
    witnesses = new ClauseStore(job.workspace());
    totals = new PassTotals(this::takeRow, monitor);
  }

  /** For a proof of simplifying: its steps, and the formula before its folds and after them. */
  void keepTrail(ClauseSink steps, Stage<C> keeper) {
    journal = steps;
    checkpoint = keeper;
  }

  /** The receiver hears what the folds of the first pass stand for. */
  void explainTo(IoConsumer<Finding> findings) {
    folds = new ExplainTask(folding);
    journal = Finding.reading(findings);
  }

  /** Uses up the input's clauses. The map's stores live until the workspace closes. */
  public Reduction<C> run() throws IOException {
    List<Stage<C>> stages =
        options.simplify()
            ? List.of(this::simplify, checkpoint, this::fold, checkpoint, this::renumber)
            : List.of(this::fold, this::mark);
    ClauseSet<C> formula =
        new ClauseSet<>(result.clauses(), result.count(), (int) (marker.firstFresh() - 1));
    for (Stage<C> stage : stages) {
      formula = stage.run(formula);
    }
    return this;
  }

  private ClauseSet<C> simplify(ClauseSet<C> formula) throws IOException {
    variablesInUse = variablesOf(formula);
    JournalRow.Detail detail = ProofOptions.of(job.settings()).detail();
    ClauseSet<C> swept = sweep(formula, detail);
    ChunkTask task = options.simplifying(purpose, detail);
    ClauseSet<C> left = pass(swept, task, options.simplifyLimits(), SimplifyTask.CAUSE);
    simplified = load(variablesOf(left), left.count());
    return left;
  }

  private ClauseSet<C> sweep(ClauseSet<C> formula, JournalRow.Detail detail) throws IOException {
    Optional<SweepTask.Result<C>> outcome =
        engine.sweep(
            formula, new CircuitSweep(purpose.count(), detail), purpose.kept(), this::takeRow);
    if (outcome.isEmpty()) {
      monitor.detail("no sweep: a sample shows few gates or units in order");
      return formula;
    }

    SweepTask.Result<C> swept = outcome.get();
    isCircuit = swept.isThorough();
    totals.addSweep(swept.removed());
    ClauseSet<C> left =
        swept.removed().refuted() ? engine.refuted(swept.formula()) : swept.formula();
    monitor.detail("the sweeps leave " + left.count().literals() + " literals");
    return left;
  }

  private int variablesOf(ClauseSet<C> formula) throws IOException {
    return new Renumbering<>(engine, purpose.kept())
        .count(formula, input.formula().envelope().passedLiteralRows());
  }

  /** With the soft clauses and XOR lines, which a solver holds too. */
  private Removal.Load load(long variables, Count clauses) {
    Envelope envelope = input.formula().envelope();
    return Removal.Load.of(
        variables, clauses.plus(new Count(envelope.passedClauses(), envelope.passedLiterals(), 0)));
  }

  private ClauseSet<C> fold(ClauseSet<C> formula) throws IOException {
    return pass(formula, folds, options.foldLimits(goal, formula, isCircuit), Strategy.RECONCILING);
  }

  /** {@code cause} is that of the saving which no chunk has counted. */
  private ClauseSet<C> pass(ClauseSet<C> formula, ChunkTask task, PassLimits limits, String cause)
      throws IOException {
    ClauseSet<C> left =
        new Passes<>(engine, task, purpose.kept(), limits, totals, monitor).run(formula);
    totals.attributeRest(cause, input.formula().count().literals() - left.count().literals());
    return left;
  }

  private void takeRow(int[] row, int from, int to) throws IOException {
    if (options.simplify() && row[from] == JournalRow.WITNESS) {
      witnesses.accept(row, from + 1, to);
    } else {
      journal.accept(row, from, to);
    }
  }

  private ClauseSet<C> mark(ClauseSet<C> folded) {
    if (totals.outOfVariables()
        && options.maxFresh() < Integer.MAX_VALUE - (marker.firstFresh() - 1)) {
      monitor.inform("folding stopped early, to keep within --max-fresh.");
    } else if (totals.outOfVariables()) {
      monitor.warn(
          "no fresh variable numbers are left after 2,147,483,647, so folding stopped early."
              + " Number the variables without gaps to make room.");
    }
    int variables = Markers.variablesOfOutput(marker, folded.lastVariable(), monitor);
    result = result.reduced(marker, variables, folded.clauses(), folded.count());
    return folded;
  }

  private ClauseSet<C> renumber(ClauseSet<C> folded) throws IOException {
    FinalNumbers<C> numbered = FinalNumbers.of(job, engine, purpose, marker, folded, witnesses);
    result = numbered.formula();
    map = numbered.map();
    totals.attributeRest(
        SimplifyTask.CAUSE, input.formula().count().literals() - result.count().literals());
    long filled = result.count().clauses() - folded.count().clauses();
    // Folds remove no variable, and number theirs without gaps.
    long fresh = folded.lastVariable() - (marker.firstFresh() - 1);

    removal =
        Removal.of(
            Removal.Load.of(
                variablesInUse,
                new Count(input.written().clauses(), input.written().literals(), 0)),
            load(variablesInUse, input.formula().count()),
            totals.removed(),
            simplified,
            load(simplified.variables() + fresh + filled, result.count()),
            answerOf(folded),
            new Removal.Kept(
                purpose.kept().size(), marker.keepsCount(), filled, purpose.isSlice()));
    return new ClauseSet<>(result.clauses(), result.count(), result.variables());
  }

  private Answer answerOf(ClauseSet<C> left) {
    boolean isEmpty = left.count().clauses() + input.formula().envelope().passedClauses() == 0;
    return totals.removed().refuted()
        ? Answer.UNSATISFIABLE
        : isEmpty ? Answer.SATISFIABLE : Answer.UNKNOWN;
  }

  public Formula<C> result() {
    return result;
  }

  /** Null unless it simplified. */
  @Nullable ModelMap map() {
    return map;
  }

  /** Unknown, unless simplifying decided the formula. */
  Answer answer() {
    return removal == null ? Answer.UNKNOWN : removal.answer();
  }

  PassTotals totals() {
    return totals;
  }

  GoalPolicy goal() {
    return goal;
  }

  /** They count only the work of this process. */
  Kernels kernels() {
    return folding.kernels();
  }

  /** Gives a simplified result the marker that ties it to its map, and writes that if asked to. */
  public void writeMap(Outputs outputs) throws IOException {
    if (map == null) {
      return;
    }
    boolean isWanted = outputs.has(Content.MAP);
    OutputStream out = isWanted ? outputs.stream(Content.MAP) : OutputStream.nullOutputStream();
    Marker tie =
        Marker.ofSimplified(map.originals(), marker.keepsCount(), MapFile.write(map, out, monitor));
    if (isWanted) {
      outputs.keep(Content.MAP);
    }
    result = result.reduced(tie, result.variables(), result.clauses(), result.count());
  }

  /** For {@code reduce}: tells whoever gained next to nothing of the command that may serve. */
  public void adviseIfIdle() {
    if (!options.simplify()
        && goal.goal() == Goal.SIZE
        && Advice.isNegligible(input.written().literals(), result.size().literals())) {
      monitor.inform(
          "little or nothing folds here. If this is a circuit, 'cnfold simplify' can remove variables.");
    }
  }

  static RunReport.Choices choices(Settings settings, Goal usual, boolean keepsCount) {
    ReduceOptions options = ReduceOptions.of(settings);
    return new RunReport.Choices(
        GoalPolicy.of(options, usual).goal(),
        options.method(),
        options.effort(),
        keepsCount,
        RunOptions.of(settings).budget().total());
  }

  /** Once the result is written: stops the clock, gives the details, and returns the report. */
  public RunReport conclude(String name, ByteCount written) {
    RunReport report =
        new RunReport(
            name,
            new RunReport.Extent(input.written(), input.bytes()),
            new RunReport.Extent(result.size(), written),
            choices(job.settings(), goal.goal(), marker.keepsCount()),
            totals,
            job.monitor().phases(),
            RunReport.Peaks.withDisk(job.workspace().peakBytes()),
            removal);
    monitor.detail("chunks hold up to " + totals.chunkLiterals() + " literals");
    monitor.detail(
        Messages.percent(totals.replayed(), input.formula().count().literals())
            + " of the literals were in copies, on which the work was replayed");
    monitor.detail(engine.describe(options.chunkLiterals()));
    return report;
  }
}
