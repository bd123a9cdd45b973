package org.cnfold.simplify;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.Numbering;
import org.cnfold.engine.SweepTask;

/**
 * Sweeps a formula forward and then backward, in the order that its encoder wrote it. Constants and
 * equivalences so reach its end at once, which in chunks would take a pass for each cut.
 */
public record CircuitSweep(CountRule count, JournalRow.Detail detail) implements SweepTask {
  /** The table has an entry for each number, so they must not be far sparser than the literals. */
  private static final int MOST_NUMBERS_A_LITERAL = 8;

  /** One in this many of a sample's literals must go, or be in a gate. */
  private static final int LEAST_SHARE = 16;

  // Shares of the literals, as in a Round.
  private static final double LEAST_LATE = 0.001;
  private static final double NEARLY_ALL = 0.9;

  /** For each literal of the longest clause: its copies, as it is read, rewritten and stored. */
  private static final long BYTES_A_LONGEST = 28;

  private static final int MOST_ROUNDS = 4;
  private static final int SAMPLE_BYTES = 1 << 22;

  @Override
  public boolean suits(Count formula, Clauses sample) throws IOException {
    int highest = formula.highestVariable();
    if (highest > Replacements.HIGHEST_VARIABLE
        || highest > MOST_NUMBERS_A_LITERAL * formula.literals()) {
      return false;
    }
    int variables = Numbering.encode(sample).size();
    Numbering.toRanks(sample);
    Count size = new Count(sample.size(), sample.literalCount(), variables);
    try (Workspace workspace = new Workspace(null)) {
      Share share = new Share(VariableSet.none(), workspace, SAMPLE_BYTES, ClauseSink.discarding());
      Journal silent = new Journal(JournalRow.Detail.WITNESSES, share.journal());
      Replacements known = new Replacements(variables, count, silent, share);
      long[] left = {0};
      ClauseSink counter = ClauseSink.ofBatches(batch -> left[0] += batch.literalCount());
      long inGates = forward(sample, size, known, share, new Accounts(), counter);

      return size.literals() - left[0] + inGates > size.literals() / LEAST_SHARE;
    }
  }

  @Override
  public Result<ClauseStore> run(ClauseSet<ClauseStore> formula, ParallelSweep sweep, Share all)
      throws IOException {
    long spare = all.bytes() - BYTES_A_LONGEST * sweep.store().longest();
    Share share = all.within(Math.max(all.bytes() / 8, spare));
    int highestVariable = formula.count().highestVariable();
    Journal journal = new Journal(detail, share.journal());
    Accounts accounts = new Accounts();
    ParallelSweep left = sweep;
    try {
      for (int round = 1; ; round++) {
        try (Replacements known =
            new Replacements(highestVariable, count, journal, share.within(share.bytes() / 5))) {
          Round done = sweep(left, highestVariable, known, share, accounts);
          if (known.isRefuted() || !done.needsAnother() || round == MOST_ROUNDS) {
            journal.flush();
            return new Result<>(
                ClauseSet.of(done.clauses(), highestVariable, formula.lastVariable()),
                accounts.removed(known.isRefuted()),
                done.isThorough());
          }
          left = left.over(done.clauses());
        }
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /**
   * What both sweeps made of a formula.
   *
   * @param gates the share of the forward sweep's literals that were in gates
   * @param late the share of those that are left, that went by units after their clauses were
   *     passed
   */
  private record Round(ClauseStore clauses, double gates, double late) {
    /** Units that came late may have made gates equal. */
    boolean needsAnother() {
      return gates > 0.5 && late > LEAST_LATE;
    }

    boolean isThorough() {
      return gates > NEARLY_ALL;
    }
  }

  private static Round sweep(
      ParallelSweep formula, int variables, Replacements known, Share share, Accounts accounts)
      throws IOException {
    try (ClauseStore swept = new ClauseStore(share.workspace())) {
      long inGates;
      try (ClauseStore clauses = formula.store()) {
        formula.monitor().begin("sweep", 3 * clauses.sweepUnits());
        Count size = new Count(clauses.clauses(), clauses.literals(), variables);
        inGates = forward(formula.clauses(), size, known, share, accounts, swept);
      }
      ClauseStore left = new ClauseStore(share.workspace());
      if (known.isRefuted()) {
        return new Round(left, 0, 0);
      }
      BackwardSweep backward = new BackwardSweep(known, accounts);
      formula.over(swept).runBackward((block, batch) -> () -> backward.mark(batch));
      backward.finish();
      known.keptUnits().forEach(left);
      Clauses rest = new Clauses();
      formula
          .over(swept)
          .clauses()
          .forEach(
              ClauseSink.ofBatches(
                  batch -> {
                    rest.clear();
                    backward.copy(batch, rest);
                    left.acceptAll(rest);
                  }));
      long late = swept.literals() - backward.droppedLiterals() - left.literals();

      return new Round(left, inGates / (swept.literals() + 1.0), late / (left.literals() + 1.0));
    }
  }

  /** Returns the literals of the gates among the clauses that are left. */
  private static long forward(
      ClauseSource formula,
      Count size,
      Replacements known,
      Share share,
      Accounts accounts,
      ClauseSink left)
      throws IOException {
    // A gate has three clauses at least, and most records are small.
    long most = Math.min(size.clauses() / 3, 2L * size.highestVariable()) + 1;
    long bytes = share.bytes();
    try (GateTable gates =
        new GateTable(most, bytes / 8 * 5, known.journal().proves(), share.workspace())) {
      UnitWindow window = new UnitWindow(known, size.literals(), bytes / 12, left);
      ForwardSweep sweep = new ForwardSweep(known, gates, window, accounts);
      formula.forEach(sweep);
      sweep.finish();
      return sweep.gateLiterals();
    }
  }
}
