package org.cnfold.job;

import java.io.IOException;
import java.util.Objects;
import org.cnfold.Answer;
import org.cnfold.Goal;
import org.cnfold.base.Messages;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.Layout;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.job.report.Removal;
import org.cnfold.job.report.RunReport;
import org.cnfold.solve.Portfolio;
import org.cnfold.solve.Race;
import org.cnfold.solve.Solver;
import org.cnfold.solve.SolverCopy;
import org.cnfold.solve.Verdict;
import org.jspecify.annotations.Nullable;

/** The side of {@code solve} that reduces or simplifies, and writes the result for a solver. */
final class SolverInput implements Portfolio.Preprocessor {
  private final Race race;
  private final JobContext job;
  private final Loaded<ClauseStore> input;
  private final Formula<ClauseStore> original;

  private final String name;
  private final Solver solver;

  // Set on the thread that reduces.
  private volatile @Nullable LocalReduction reduction;
  private volatile @Nullable RunReport report;

  SolverInput(
      Race race,
      JobContext job,
      Loaded<ClauseStore> input,
      Formula<ClauseStore> original,
      String name,
      Solver solver) {
    this.race = race;
    this.job = job;
    this.input = input;
    this.original = original;
    this.name = name;
    this.solver = solver;
  }

  @Override
  public Portfolio.Prepared run(Layout layout, @Nullable SolverCopy solved) throws IOException {
    // The solver on the original needs a processor of its own.
    int threads = solved == null ? job.threads() : Math.max(1, job.threads() - 1);
    LocalReduction done =
        new LocalReduction(
            job,
            input,
            Purpose.of(job, original.envelope(), name),
            original.clauses(),
            Goal.SOLVE,
            threads);
    boolean simplified = done.stages().map() != null;
    SolverCopy copy;
    if (simplified || done.stages().result().variables() > original.variables()) {
      copy =
          SolverCopy.write(
              race, done.result(), layout, simplified ? SolverCopy.SIMPLIFIED : SolverCopy.REDUCED);
    } else {
      copy =
          solved != null ? solved : SolverCopy.write(race, original, layout, SolverCopy.ORIGINAL);
    }
    RunReport figures = done.conclude(name, copy.bytes());
    Verdict verdict = done.verdict();
    job.monitor()
        .detail(
            describe(figures)
                + (verdict.answer() == Answer.UNKNOWN
                    ? "; solving with " + solver.name()
                    : ", and decided the formula"));
    job.monitor().begin("solve", 0);
    reduction = done;
    report = figures;
    return new Portfolio.Prepared(copy, verdict);
  }

  private static String describe(RunReport run) {
    Removal removal = run.removal();
    return removal == null
        ? "folding left "
            + Messages.count(run.after().size().literals())
            + " of "
            + Messages.count(run.before().size().literals())
            + " literals"
        : "simplifying left "
            + Messages.count(removal.after().variables())
            + " of "
            + Messages.count(removal.before().variables(), "variable");
  }

  /** Null until it is done. */
  @Nullable RunReport report() {
    return report;
  }

  /** Once it is done. */
  LocalReduction reduction() {
    return Objects.requireNonNull(reduction);
  }
}
