package org.cnfold;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Function;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaWriter;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.io.ByteCount;
import org.cnfold.message.Monitor;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Stage;
import org.cnfold.solver.Solver;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The two files that a solver may get, as the ends of a reduction. Even the original is written
 * anew, in strict form: a solver could misread a file that cnfold's reader forgives.
 */
final class SolverFiles implements Endpoints<ClauseStore> {
  private final Source source;
  private final Options options;
  private final Workspace workspace;
  private final LocalFormula formula;
  private final Path original;
  private final Path reduced;
  private volatile Solver.@Nullable Need need;
  private boolean folded;

  SolverFiles(Source source, Options options, Workspace workspace) throws IOException {
    this.source = source;
    this.options = options;
    this.workspace = workspace;
    formula = new LocalFormula(options, workspace);
    original = workspace.namedFile("original.cnf");
    reduced = workspace.namedFile("reduced.cnf");
  }

  /** What the formula asks of a solver; null until the original is ready for one. */
  Solver.@Nullable Need need() {
    return need;
  }

  Path original() {
    return original;
  }

  /** After the reduction: its file, or the original if nothing was folded. */
  Path result() {
    return folded ? reduced : original;
  }

  /** Derives the result from the original. */
  void derive(Certificate certificate) throws IOException {
    formula.derive(certificate);
  }

  @Override
  public Loaded<ClauseStore> read(ReadOptions reading, Monitor monitor) throws IOException {
    ReadOptions withoutComments =
        new ReadOptions(reading.strict(), reading.ignoreHeader(), true, reading.threads());
    Loaded<ClauseStore> loaded = formula.read(source, withoutComments, true, monitor);
    Envelope envelope = loaded.envelope();
    ClauseStore clauses = formula.original();
    write(
        original,
        clauses,
        out -> FormulaWriter.expanded(out, envelope, envelope.variables(), clauses.clauses()),
        monitor);
    need = needOf(envelope);
    return loaded;
  }

  private Solver.Need needOf(Envelope envelope) {
    if (options.values().proof != null) {
      return options.values().proofFormat == ProofFormat.LRAT ? Solver.Need.LRAT : Solver.Need.DRAT;
    }
    return switch (envelope.dialect()) {
      case CNF -> envelope.passedClauses() > 0 ? Solver.Need.XOR : Solver.Need.CNF;
      case QDIMACS -> Solver.Need.QDIMACS;
      case OLD_WCNF, WCNF -> Solver.Need.WCNF;
    };
  }

  @Override
  public ByteCount write(
      Stage<ClauseStore> result, Envelope envelope, Marker marker, int variables, Monitor monitor)
      throws IOException {
    folded = result.lastVariable() >= marker.firstFresh();
    if (folded) {
      ClauseStore clauses = formula.settle(result.clauses(), marker, monitor);
      write(
          reduced,
          clauses,
          out -> FormulaWriter.reduced(out, envelope, marker, variables, clauses.clauses()),
          monitor);
    }
    long size = Files.size(result());
    return new ByteCount(size, size);
  }

  private void write(
      Path file, ClauseStore clauses, Function<OutputStream, FormulaWriter> frame, Monitor monitor)
      throws IOException {
    monitor.begin("write", clauses.sweepUnits());
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.WRITE)) {
      FormulaWriter writer = frame.apply(out);
      clauses.forEach(writer, monitor);
      writer.finish();
    } catch (IOException cause) {
      throw workspace.failure(cause);
    }
  }

  @Override
  public long peakDiskBytes() {
    return workspace.peakBytes();
  }
}
