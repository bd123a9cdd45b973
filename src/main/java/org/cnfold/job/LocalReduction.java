package org.cnfold.job;

import java.io.IOException;
import org.cnfold.Answer;
import org.cnfold.Goal;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.dimacs.Dialect;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.io.ByteCount;
import org.cnfold.job.report.RunReport;
import org.cnfold.proof.Certificate;
import org.cnfold.proof.InputOrder;
import org.cnfold.proof.ProofOptions;
import org.cnfold.proof.ProofTrail;
import org.cnfold.simplify.ModelMap;
import org.cnfold.solve.Verdict;
import org.jspecify.annotations.Nullable;

/** A reduction on this machine, with the ways from its result back to the original. */
final class LocalReduction {
  private final JobContext job;
  private final Envelope envelope;
  private final ClauseStore original;
  private final Reduction<ClauseStore> reduction;
  private final ProofTrail trail;
  private @Nullable ClauseStore inOrder;

  /**
   * Uses up the input.
   *
   * @param original the clauses as they were written, if a proof, the goal or a model needs them
   */
  LocalReduction(
      JobContext job,
      Loaded<ClauseStore> input,
      Purpose purpose,
      ClauseStore original,
      Goal usual,
      int threads)
      throws IOException {
    this.job = job;
    this.original = original;
    envelope = input.formula().envelope();
    reduction = new Reduction<>(job, input, purpose, job.engine(threads), usual);
    trail = new ProofTrail(job.workspace(), job.monitor());
    if (ProofOptions.of(job.settings()).isWanted()) {
      reduction.keepTrail(trail, trail);
    }
    reduction.run();
  }

  Reduction<ClauseStore> stages() {
    return reduction;
  }

  /** In the order that the goal asks for. */
  Formula<ClauseStore> result() throws IOException {
    if (inOrder == null && reduction.goal().keepsOrder()) {
      inOrder =
          InputOrder.restore(original, reduction.result().clauses(), job.space(), job.monitor());
    }
    return inOrder == null ? reduction.result() : reduction.result().with(inOrder);
  }

  RunReport conclude(String name, ByteCount written) {
    RunReport report = reduction.conclude(name, written);
    job.describe(reduction.kernels());
    return report;
  }

  /** Derives the result from the original. */
  void derive(Certificate certificate) throws IOException {
    ModelMap map = reduction.map();
    if (map == null) {
      certificate.derive(original, result(), job.space());
    } else {
      certificate.derive(original, trail, map, job.space());
    }
  }

  /** What it found with no solver, for its own formula. */
  Verdict verdict() {
    // Only a solver gives a cost, or the values of an outer block.
    Dialect dialect = reduction.result().envelope().dialect();
    if (dialect == Dialect.QDIMACS
        || (dialect.isWeighted() && reduction.answer() == Answer.SATISFIABLE)) {
      return Verdict.UNKNOWN;
    }

    return switch (reduction.answer()) {
      case SATISFIABLE -> Verdict.satisfiedBy(literal -> literal < 0);
      case UNSATISFIABLE -> Verdict.UNSATISFIABLE;
      default -> Verdict.UNKNOWN;
    };
  }

  /**
   * The verdict for the original, against which any rebuilt model is checked.
   *
   * @param now by its end, a race has cancelled the context that the stages ran in
   */
  Verdict restore(Verdict verdict, JobContext now) throws IOException {
    ModelMap map = reduction.map();
    if (map == null) {
      return verdict;
    }
    Verdict restored = now.mapper().rebuild(verdict, map);
    now.mapper().requireHolds(restored, envelope, original);
    return restored;
  }
}
