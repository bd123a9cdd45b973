package org.cnfold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaWriter;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.io.ByteCount;
import org.cnfold.io.CountingStream;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.Output;
import org.cnfold.message.Monitor;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Stage;
import org.cnfold.pipeline.ThreadEngine;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;

/** A reduction's input and outputs on this machine. */
final class LocalEndpoints implements Endpoints<ClauseStore> {
  private final Source source;
  private final Target target;
  private final Options options;
  private final Workspace workspace;
  private final Output out;
  private final Output proofOut;

  private final LocalFormula formula;

  private LocalEndpoints(
      Source source,
      Target target,
      Options options,
      Workspace workspace,
      Output out,
      Output proofOut) {
    this.source = source;
    this.target = target;
    this.options = options;
    this.workspace = workspace;
    this.out = out;
    this.proofOut = proofOut;
    formula = new LocalFormula(options, workspace);
  }

  /** Opens the outputs first, to fail early, and names them last, once nothing else can fail. */
  static Report reduce(Source source, Target target, Options options) throws IOException {
    Target proof = Target.orNowhere(options.values().proof);
    Target json = Target.orNowhere(options.values().report);
    DistinctFiles.require(source.path(), target.path(), proof.path(), json.path());
    ListenerMonitor monitor = new ListenerMonitor(options.listener());
    try (Output out = target.open();
        Output proofOut = proof.open();
        Output jsonOut = json.open()) {
      Report report;
      try (Workspace workspace = options.openWorkspace(monitor)) {
        ThreadEngine engine =
            new ThreadEngine(workspace, options.budget(), options.values().threads, monitor);
        LocalEndpoints endpoints =
            new LocalEndpoints(source, target, options, workspace, out, proofOut);
        report = new Reduction<>(engine, endpoints, options, monitor).run();
      }
      if (options.values().report != null) {
        jsonOut.stream().write(report.toJson().getBytes(StandardCharsets.UTF_8));
      }
      Output.commitAll(List.of(jsonOut, proofOut, out));
      return report;
    }
  }

  @Override
  public Loaded<ClauseStore> read(ReadOptions reading, Monitor monitor) throws IOException {
    Loaded<ClauseStore> loaded = formula.read(source, reading, false, monitor);
    target.requireRoomFor(loaded.envelope().dialect());
    return loaded;
  }

  @Override
  public ByteCount write(
      Stage<ClauseStore> result, Envelope envelope, Marker marker, int variables, Monitor monitor)
      throws IOException {
    ClauseStore clauses = formula.settle(result.clauses(), marker, monitor);
    CountingStream text = new CountingStream(out.stream());
    target.write(
        clauses,
        FormulaWriter.reduced(text, envelope, marker, variables, clauses.clauses()),
        monitor);
    out.finish();
    if (options.values().proof != null) {
      formula.derive(new Certificate(options.values().proofFormat, proofOut.stream(), monitor));
      proofOut.finish();
    }
    return new ByteCount(text.count(), out.storedBytes());
  }

  @Override
  public long peakDiskBytes() {
    return workspace.peakBytes();
  }
}
