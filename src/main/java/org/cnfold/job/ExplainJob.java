package org.cnfold.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.cnfold.Goal;
import org.cnfold.base.Monitor;
import org.cnfold.base.OrderedExecutor;
import org.cnfold.base.Settings;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.engine.PassTotals;
import org.cnfold.engine.Sampler;
import org.cnfold.engine.Savings;
import org.cnfold.explain.Inventory;
import org.cnfold.explain.Outlook;
import org.cnfold.explain.PackSample;
import org.cnfold.explain.PieceFinder;
import org.cnfold.explain.RepeatedPiece;
import org.cnfold.explain.Structure;
import org.cnfold.explain.VariableNames;
import org.cnfold.fold.FoldTask;
import org.cnfold.fold.counting.Holes;
import org.cnfold.fold.counting.Pigeons;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Content;
import org.cnfold.job.report.Explanation;
import org.cnfold.job.report.RunReport;
import org.cnfold.job.report.Screen;
import org.cnfold.simplify.JournalRow;
import org.cnfold.simplify.SimplifySample;

/** {@code explain}: read, take samples, fold with notes, and put the notes together. */
public final class ExplainJob {
  /** From this much memory on, both samples have room at once. */
  private static final long ROOM_FOR_BOTH = 128 << 20;

  private final JobContext job;
  private final Settings settings;
  private final Monitor heartbeat;
  private final ClauseStore longClauses;
  private final PackSample text = new PackSample();

  private ExplainJob(JobContext job) {
    this.job = job;
    settings = job.settings();
    heartbeat = job.monitor().heartbeat();
    longClauses = new ClauseStore(job.workspace());
  }

  /** Writes the screen's worth to the target, and all of it to the report of the settings. */
  public static Explanation run(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    return JobContext.run(
        settings,
        Outputs.of(settings, source).with(Content.RESULT, target).withProofAndReport(),
        (job, outputs) -> {
          Explanation explanation = new ExplainJob(job).explain(source);
          outputs.result().stream().write(Screen.of(explanation).getBytes(StandardCharsets.UTF_8));
          outputs.writeReport(explanation::toJson);
          return explanation;
        });
  }

  /** What must be found before the passes use the input up. */
  private record Samples(List<RepeatedPiece> pieces, double packedShare) {}

  private Explanation explain(FormulaSource source) throws IOException {
    Loaded<ClauseStore> input =
        job.load(
            source, ReadOptions.of(settings), text.andThen(Inventory.longClausesTo(longClauses)));
    Envelope envelope = input.formula().envelope();
    int threads = Scheduler.of(settings).toWork(input.formula().count());
    job.monitor().begin("sample", 0);
    Samples samples;
    SimplifySample.Result simplified;
    boolean beside = threads > 1 && job.budget().working() >= ROOM_FOR_BOTH;
    try (OrderedExecutor<Samples, IOException> helper = new OrderedExecutor<>(beside ? 1 : 0)) {
      helper.submit(() -> sample(input.formula()));
      simplified = trySimplifying(input.formula());

      samples = helper.take();
    }

    Inventory inventory = new Inventory(job.space());
    Reduction<ClauseStore> reduction =
        new Reduction<>(
            job, input, Purpose.of(job, envelope, source.name()), job.engine(threads), Goal.SIZE);
    reduction.explainTo(inventory::add);
    PassTotals totals = reduction.run().totals();
    job.monitor().begin("explain", 0);
    long saved = input.written().literals() - reduction.result().size().literals();
    long repeats = saved - totals.savings().total() + totals.savings().by(Savings.CLEANING);
    Holes holes =
        new Holes(
            Pigeons.among(
                inventory.hasConstraints() ? longClauses.watchedBy(heartbeat) : new Clauses(),
                job.budget().working() / 2));
    List<Structure> structures =
        inventory.close(longClauses, saved, repeats, holes::add, heartbeat);
    Map<Integer, String> names = VariableNames.of(structures, envelope);
    RunReport report = reduction.conclude(source.name(), ByteCount.NONE);
    job.describe(reduction.kernels());
    return new Explanation(
        report,
        structures,
        samples.pieces(),
        names,
        totals.cutThrough(),
        new Outlook(simplified, samples.packedShare(), holes.tightest()));
  }

  private Samples sample(Formula<ClauseStore> formula) throws IOException {
    List<RepeatedPiece> pieces = PieceFinder.find(formula.clauses(), heartbeat);
    return new Samples(pieces, text.share(formula.envelope(), pieces));
  }

  private SimplifySample.Result trySimplifying(Formula<ClauseStore> formula) throws IOException {
    Settings simplifying = settings.with(ReduceOptions.SIMPLIFY, true);
    ReduceOptions options = ReduceOptions.of(simplifying);
    Purpose purpose =
        Purpose.of(
            new JobContext(simplifying, job.workspace(), job.monitor()), formula.envelope(), "");

    int variables = formula.count().highestVariable();
    return SimplifySample.of(
        new Sampler(
            new ParallelSweep(formula.clauses(), 1, heartbeat),
            variables,
            variables,
            purpose.kept(),
            job.budget().working() / 4 * 3),
        formula.envelope(),
        options.simplifying(purpose, JournalRow.Detail.WITNESSES),
        new FoldTask(
            options.folding(GoalPolicy.of(options, Goal.SIZE), purpose.count().keepsCount())));
  }
}
