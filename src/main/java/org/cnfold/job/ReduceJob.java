package org.cnfold.job;

import java.io.IOException;
import org.cnfold.Goal;
import org.cnfold.ProofFormat;
import org.cnfold.base.Settings;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.cnf.dimacs.Layout;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Content;
import org.cnfold.job.report.RunReport;
import org.cnfold.proof.Certificate;
import org.cnfold.proof.ProofOptions;
import org.jspecify.annotations.Nullable;

/** {@code reduce} and {@code simplify}: read, run the stages, write, prove, report. */
public final class ReduceJob {
  private ReduceJob() {}

  public static RunReport reduce(FormulaSource source, FormulaTarget target, Settings given)
      throws IOException {
    return run(source, target, null, given.with(ReduceOptions.SIMPLIFY, false));
  }

  /** Plain CNF with nothing kept needs a map. */
  public static RunReport simplify(
      FormulaSource source, FormulaTarget target, @Nullable FormulaTarget map, Settings given)
      throws IOException {
    return run(source, target, map, given.with(ReduceOptions.SIMPLIFY, true));
  }

  private static RunReport run(
      FormulaSource source, FormulaTarget target, @Nullable FormulaTarget map, Settings settings)
      throws IOException {
    FormulaSource list = KeepOptions.of(settings).file();

    ReduceOptions options = ReduceOptions.of(settings);
    Outputs.Request request =
        (list == null ? Outputs.of(settings, source) : Outputs.of(settings, source, list))
            .with(Content.RESULT, target)
            .with(
                Content.MAP,
                map == null ? null : map.requireBytes("a map"),
                ResultOptions.of(settings).forSideOutput())
            .withProofAndReport();
    if (list != null) {
      // A mistyped name should not cost the time to read the formula.
      list.checkReadable();
    }
    return JobContext.run(
        settings, request, (job, outputs) -> work(job, options, source, target, outputs));
  }

  private static RunReport work(
      JobContext job,
      ReduceOptions options,
      FormulaSource source,
      FormulaTarget target,
      Outputs outputs)
      throws IOException {
    Settings settings = job.settings();
    ProofOptions proof = ProofOptions.of(settings);
    ClauseStore verbatim = new ClauseStore(job.workspace());
    Loaded<ClauseStore> input =
        job.load(
            source,
            KeepOptions.reading(settings),
            proof.isWanted() || GoalPolicy.of(options, Goal.SIZE).keepsOrder()
                ? verbatim
                : ClauseSink.discarding());
    Envelope envelope = input.formula().envelope();
    Purpose purpose = Purpose.of(job, envelope, source.name());
    if (options.simplify() && !outputs.has(Content.MAP)) {
      purpose.requireNoMapNeeded();
    }
    if (proof.isWanted()) {
      requireProvable(envelope, proof.format());
    }
    target.requireRoomFor(envelope);
    Layout layout = Layout.of(settings);
    layout.check(envelope);

    Scheduler scheduler = Scheduler.of(settings);
    LocalReduction reduction =
        new LocalReduction(
            job, input, purpose, verbatim, Goal.SIZE, scheduler.toWork(input.formula().count()));
    reduction.stages().writeMap(outputs);
    ByteCount written =
        target.write(
            reduction.result(), layout, outputs.result(), scheduler.toWrite(), job.monitor());
    if (proof.isWanted()) {
      reduction.derive(
          new Certificate(proof.format(), outputs.stream(Content.PROOF), job.monitor()));
      outputs.keep(Content.PROOF);
    }
    reduction.stages().adviseIfIdle();
    RunReport report = reduction.conclude(source.name(), written);
    outputs.writeReport(report::toJson);
    return report;
  }

  // A derivation in DRAT passes over XOR lines, as folding does.
  private static void requireProvable(Envelope input, ProofFormat format) {
    Certificate.requireCnf(input);
    if (format == ProofFormat.LRAT) {
      Certificate.requireNoXor(input);
    }
  }
}
