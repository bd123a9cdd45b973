package org.cnfold;

import java.io.IOException;
import org.cnfold.clause.ClauseSink;
import org.cnfold.dimacs.Dialect;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.expand.ScratchSpace;
import org.cnfold.match.InputOrder;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Monitor;
import org.cnfold.pipeline.Count;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Intake;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;

/** A formula on this machine, as it was written and as it is reduced. */
final class LocalFormula {
  private final Options options;
  private final Workspace workspace;

  /** Empty unless it was asked for. */
  private final ClauseStore original;

  private ClauseStore reduced;
  private int lastOriginal;

  LocalFormula(Options options, Workspace workspace) {
    this.options = options;
    this.workspace = workspace;
    original = new ClauseStore(workspace);
    reduced = original;
  }

  /** A proof and {@link Goal#SOLVE} keep the original whatever {@code keeps} says. */
  Endpoints.Loaded<ClauseStore> read(
      Source source, ReadOptions reading, boolean keeps, Monitor monitor) throws IOException {
    boolean proves = options.values().proof != null;
    Intake intake = new Intake(workspace);
    ClauseSink keeping =
        (literals, from, to) -> {
          original.accept(literals, from, to);
          intake.accept(literals, from, to);
        };
    Envelope envelope =
        source.read(
            reading,
            options.budget(),
            workspace,
            monitor,
            keeps || proves || keepsOrder() ? keeping : intake);
    if (proves && envelope.dialect() != Dialect.CNF) {
      throw new BadOptionException(
          "--proof covers plain CNF only, but the input is " + envelope.dialect().title() + ".");
    }
    if (proves
        && envelope.passedClauses() > 0
        && (keeps || options.values().proofFormat == ProofFormat.LRAT)) {
      throw new BadOptionException("--proof covers plain CNF only, but the input has XOR lines.");
    }
    return new Endpoints.Loaded<>(
        envelope, new Count(intake.clausesSeen(), intake.literalsSeen(), 0), intake.stage());
  }

  ClauseStore original() {
    return original;
  }

  /** Takes the result of the passes, and returns its clauses in the order to write. */
  ClauseStore settle(ClauseStore result, Marker marker, Monitor monitor) throws IOException {
    lastOriginal = marker.lastOriginal();
    reduced = result;
    // Every fold saves a literal, so the same size means the same clauses.
    if (keepsOrder()
        && result.literals() == original.literals()
        && result.clauses() == original.clauses()) {
      reduced = original;
    } else if (keepsOrder()) {
      reduced = InputOrder.restore(original, result, space(), monitor);
    }
    return reduced;
  }

  /** Derives what was settled from the original. */
  void derive(Certificate certificate) throws IOException {
    certificate.derive(original, reduced, lastOriginal, space());
  }

  private boolean keepsOrder() {
    return options.values().goal == Goal.SOLVE;
  }

  private ScratchSpace space() {
    return new ScratchSpace(workspace, options.budget());
  }
}
