package org.cnfold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.Input;
import org.cnfold.io.Output;
import org.cnfold.message.BadInputException;
import org.cnfold.solver.Children;
import org.cnfold.solver.ModelMapper;
import org.cnfold.solver.SolverRun;
import org.cnfold.solver.Status;
import org.cnfold.store.Workspace;

/** One run of {@code solve}: a race, the check of its answer, and the proof. */
final class Solving {
  private final Options options;
  private final ListenerMonitor monitor;
  private final Output out;
  private final Output proofOut;
  private final Output jsonOut;
  private final List<Output> results = new ArrayList<>();

  private Solving(Options options, Output out, Output proofOut, Output jsonOut) {
    this.options = options;
    this.out = out;
    this.proofOut = proofOut;
    this.jsonOut = jsonOut;
    monitor = new ListenerMonitor(options.listener());
  }

  static Answer solve(Source source, Target target, Options options) throws IOException {
    target.requireBytes("an answer");
    Target proof = Target.orNowhere(options.values().proof);
    Target json = Target.orNowhere(options.values().report);
    DistinctFiles.require(source.path(), target.path(), proof.path(), json.path());
    source.checkReadable();
    try (Output out = target.open();
        Output proofOut = proof.open();
        Output jsonOut = json.open()) {
      return Answer.valueOf(
          new Solving(options.forSolving(), out, proofOut, jsonOut).run(source).name());
    }
  }

  private Status run(Source source) throws IOException {
    Status status = Status.UNKNOWN;
    try (Workspace workspace = options.openWorkspace(monitor);
        Children children = new Children(workspace.folder())) {
      SolverFiles files = new SolverFiles(source, options, workspace);
      Optional<Race.Winner> winner;
      Race race = new Race(options, workspace, files, children);
      try (race) {
        winner = race.run();
      }
      writeReport(race.report());
      if (winner.isPresent()) {
        status = winner.get().answer().status();
        conclude(winner.get(), files, workspace);
      } else {
        writeBare(status);
      }
    }
    if (options.values().proof != null && status != Status.UNSATISFIABLE) {
      monitor.inform("there is no refutation, so no proof is written.");
    }
    results.add(out);
    Output.commitAll(results);
    return status;
  }

  private void conclude(Race.Winner winner, SolverFiles files, Workspace workspace)
      throws IOException {
    SolverRun run = winner.run();
    boolean onOriginal = run.formula().equals(files.original());
    monitor.detail(
        run.name() + " answered on the " + (onOriginal ? "original" : "reduced formula"));
    if (winner.answer().status() != Status.UNSATISFIABLE) {
      try {
        ModelMapper.mapOnto(
            Input.of(files.original()),
            winner.answer(),
            out.stream(),
            workspace,
            options.budget(),
            monitor);
      } catch (BadInputException wrong) {
        throw run.blame(wrong);
      }
      return;
    }
    if (options.values().proof != null) {
      Certificate certificate =
          new Certificate(options.values().proofFormat, proofOut.stream(), monitor);
      if (!onOriginal) {
        files.derive(certificate);
      }
      certificate.append(run.proof(), run.name());
      proofOut.finish();
      results.add(proofOut);
    }
    writeBare(Status.UNSATISFIABLE);
  }

  private void writeBare(Status status) throws IOException {
    out.stream().write(("s " + status.words() + "\n").getBytes(StandardCharsets.US_ASCII));
  }

  private void writeReport(Optional<Report> report) throws IOException {
    if (options.values().report != null && report.isPresent()) {
      jsonOut.stream().write(report.get().toJson().getBytes(StandardCharsets.UTF_8));
      results.add(jsonOut);
    } else if (options.values().report != null) {
      monitor.inform("the run ended before the reduction did, so no report is written.");
    }
  }
}
