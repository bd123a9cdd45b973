package org.cnfold;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cnfold.clause.ClauseSink;
import org.cnfold.dimacs.Dialect;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaWriter;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.Output;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Monitor;
import org.cnfold.pipeline.Count;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Intake;
import org.cnfold.pipeline.Stage;
import org.cnfold.pipeline.ThreadEngine;
import org.cnfold.proof.BinaryDrat;
import org.cnfold.proof.Derivation;
import org.cnfold.proof.ProofSteps;
import org.cnfold.proof.TextDrat;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** A reduction's input and outputs on this machine. */
final class LocalEndpoints implements Endpoints<ClauseStore> {
  private final Source source;
  private final Target target;
  private final Options options;
  private final Workspace workspace;
  private final Output out;
  private final Output proofOut;

  /** The input as written, which only a proof needs. */
  private final ClauseStore original;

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
    original = new ClauseStore(workspace);
  }

  /** Opens the outputs first, to fail early, and names them last, once nothing else can fail. */
  static Report reduce(Source source, Target target, Options options) throws IOException {
    Target proof = orNowhere(options.values().proof);
    Target json = orNowhere(options.values().report);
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

  private static Target orNowhere(@Nullable Target target) {
    return target == null ? Target.of(OutputStream.nullOutputStream(), "nowhere") : target;
  }

  @Override
  public Loaded<ClauseStore> read(ReadOptions reading, Monitor monitor) throws IOException {
    Intake intake = new Intake(workspace);
    ClauseSink keeping =
        (literals, from, to) -> {
          original.accept(literals, from, to);
          intake.accept(literals, from, to);
        };
    Envelope envelope =
        source.read(reading, options.budget(), workspace, monitor, proves() ? keeping : intake);
    if (envelope.dialect() != Dialect.CNF && proves()) {
      throw new BadOptionException(
          "--proof writes DRAT, which covers plain CNF only, but the input is "
              + envelope.dialect().title()
              + ".");
    }
    target.requireRoomFor(envelope.dialect());
    return new Loaded<>(
        envelope, new Count(intake.clausesSeen(), intake.literalsSeen(), 0), intake.stage());
  }

  private boolean proves() {
    return options.values().proof != null;
  }

  @Override
  public void write(
      Stage<ClauseStore> result, Envelope envelope, Marker marker, int variables, Monitor monitor)
      throws IOException {
    ClauseStore clauses = result.clauses();
    target.write(
        clauses,
        FormulaWriter.reduced(out.stream(), envelope, marker, variables, clauses.clauses()),
        monitor);
    out.finish();
    if (proves()) {
      ProofSteps steps =
          switch (options.values().proofFormat) {
            case TEXT -> new TextDrat(proofOut.stream());
            case BINARY -> new BinaryDrat(proofOut.stream());
          };
      new Derivation(workspace, options.budget(), monitor)
          .write(original, clauses, marker.lastOriginal(), steps);
      proofOut.finish();
    }
  }

  @Override
  public long peakDiskBytes() {
    return workspace.peakBytes();
  }
}
