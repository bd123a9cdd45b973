package org.cnfold;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cnfold.core.BadOptionException;
import org.cnfold.core.ClauseSink;
import org.cnfold.expand.ProofWriter;
import org.cnfold.io.Dialect;
import org.cnfold.io.Envelope;
import org.cnfold.io.FormulaWriter;
import org.cnfold.io.Marker;
import org.cnfold.io.Output;
import org.cnfold.pipeline.DistinctFiles;
import org.cnfold.pipeline.Intake;
import org.cnfold.pipeline.Markers;
import org.cnfold.pipeline.Passes;
import org.cnfold.pipeline.Settings;
import org.cnfold.pipeline.Stage;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** One run: read, fold in passes, write, prove, report. */
final class Reduction {
  private final Options options;
  private final Workspace workspace;
  private final Watch watch;
  private final Intake intake;

  /** The input as written, which only a proof needs. */
  private final ClauseStore original;

  private Reduction(Options options, Workspace workspace, Watch watch) {
    this.options = options;
    this.workspace = workspace;
    this.watch = watch;
    intake = new Intake(workspace);
    original = new ClauseStore(workspace);
  }

  static Report run(Source source, Target target, Options options) throws IOException {
    Target proof = orNowhere(options.proof());
    Target json = orNowhere(options.report());
    DistinctFiles.require(source.path(), target.path(), proof.path(), json.path());
    // Outputs open first, to fail early, and appear last, once nothing else can fail.
    try (Output out = target.open();
        Output proofOut = proof.open();
        Output jsonOut = json.open()) {
      Report report;
      Watch watch = new Watch(options.listener());
      try (Workspace workspace = Workspace.open(options.tmpDir(), watch)) {
        report = new Reduction(options, workspace, watch).reduce(source, target, out, proofOut);
      }
      if (options.report() != null) {
        jsonOut.stream().write(report.toJson().getBytes(StandardCharsets.UTF_8));
      }
      Output.commitAll(List.of(jsonOut, proofOut, out));
      return report;
    }
  }

  private static Target orNowhere(@Nullable Target target) {
    return target == null ? Target.of(OutputStream.nullOutputStream(), "nowhere") : target;
  }

  private Report reduce(Source source, Target target, Output out, Output proofOut)
      throws IOException {
    Envelope envelope =
        source.read(options.readOptions(), options.budget(), workspace, watch, intakeSink());
    checkDialect(envelope.dialect(), target);
    Marker marker = Markers.forInput(envelope, options.firstFresh(), options.keepCount(), watch);
    Settings settings = options.settings(marker.keepsCount());
    Passes passes = new Passes(settings, workspace, watch);
    Stage result = passes.run(intake.stage((int) (marker.firstFresh() - 1)));
    int variables = Markers.variablesOfOutput(marker, result.lastVariable(), watch);
    target.write(
        result.clauses(),
        FormulaWriter.reduced(
            out.stream(), envelope, marker, variables, result.clauses().clauses()),
        watch);
    out.finish();
    if (options.proof() != null) {
      boolean binary = options.proofFormat() == ProofFormat.BINARY;
      new ProofWriter(workspace, options.budget(), watch)
          .write(original, result.clauses(), marker.lastOriginal(), proofOut.stream(), binary);
      proofOut.finish();
    }
    Report report =
        new Report(
            size(envelope, envelope.variables(), intake.clausesSeen(), intake.literalsSeen()),
            size(envelope, variables, result.clauses().clauses(), result.clauses().literals()),
            new Report.Run(
                options.method(), options.effort(), marker.keepsCount(), options.budget().total()),
            passes.tally(),
            watch.phases(),
            workspace.peakBytes());
    if (options.listener().wantsDetails()) {
      watch.detail("kernel: " + settings.fold().kernels().report());
    }
    return report;
  }

  private ClauseSink intakeSink() {
    if (options.proof() == null) {
      return intake;
    }
    return (literals, from, to) -> {
      original.accept(literals, from, to);
      intake.accept(literals, from, to);
    };
  }

  private void checkDialect(Dialect dialect, Target target) {
    if (dialect != Dialect.CNF && options.proof() != null) {
      throw new BadOptionException(
          "--proof writes DRAT, which covers plain CNF only, but the input is "
              + dialect.title()
              + ".");
    }
    target.requireRoomFor(dialect);
  }

  private static Size size(Envelope envelope, int variables, long clauses, long literals) {
    return new Size(
        variables, clauses + envelope.passedClauses(), literals + envelope.passedLiterals());
  }
}
