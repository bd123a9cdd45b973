package org.cnfold.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.VariableSet;
import org.cnfold.cnf.dimacs.CountingLines;
import org.cnfold.cnf.dimacs.Dialect;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.KeepList;
import org.cnfold.cnf.dimacs.Narrowing;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.simplify.CountRule;
import org.jspecify.annotations.Nullable;

/**
 * What a result must keep of its input, going by the options and by the input's own lines.
 *
 * @param kept the variables on which the models stay the same. Empty in reducing, which keeps all
 * @param lines those around the clauses that a simplified formula has too
 * @param reasonForCount why the count is kept with no option, as a clause of a sentence
 * @param isSlice whether the count would be kept, but for the user's list of variables
 * @param isPlain whether nothing but satisfiability is asked for
 */
public record Purpose(
    VariableSet kept,
    CountRule count,
    Narrowing lines,
    @Nullable String reasonForCount,
    boolean isSlice,
    boolean isPlain) {
  /** The kept variables stay on the heap beside the passes, so they get this small a part. */
  private static final int HEAP_SHARES = 64;

  /** {@code name} is the input's, for a list that does not fit it. */
  public static Purpose of(JobContext job, Envelope input, String name) throws IOException {
    ReduceOptions options = ReduceOptions.of(job.settings());
    KeepOptions keep = KeepOptions.of(job.settings());
    Optional<String> reason =
        options.keepCount() == null
            ? reasonForCount(input, options.simplify(), !keep.areGiven())
            : Optional.empty();
    boolean keepsCount = reason.isPresent() || Boolean.TRUE.equals(options.keepCount());
    // Lines that speak only of a count that is given up would mislead.
    boolean withCounting =
        !keep.wantsOneAnswer()
            && (!Boolean.FALSE.equals(options.keepCount())
                || input.countingLines().protectsVariables());
    Narrowing lines =
        new Narrowing(
            input,
            withCounting,
            !ReadOptions.of(job.settings()).stripComments(),
            job.workspace(),
            job.budget());
    VariableSet kept = options.simplify() ? gather(job, lines, keep, name) : VariableSet.none();
    boolean hasGaps = kept.highest() > kept.size();
    return new Purpose(
        kept,
        !keepsCount ? CountRule.NONE : hasGaps ? CountRule.KEPT_WITH_GAPS : CountRule.KEPT,
        lines,
        reason.orElse(null),
        !keepsCount && options.keepCount() == null && input.reasonToKeepCount(true).isPresent(),
        !keepsCount && !keep.areGiven() && kept.isEmpty() && asksForNoMore(input, withCounting));
  }

  private static boolean asksForNoMore(Envelope input, boolean withCounting) {
    return input.dialect() == Dialect.CNF && !(withCounting && input.countingLines().projects());
  }

  /** A fold keeps more than simplifying does, so it needs the count for fewer files. */
  private static Optional<String> reasonForCount(
      Envelope input, boolean simplifies, boolean byNames) {
    CountingLines lines = input.countingLines();
    boolean isForCounters = input.dialect() == Dialect.CNF && !lines.isEmpty() && !lines.projects();
    Optional<String> reason = input.reasonToKeepCount(byNames);
    return reason.isEmpty() && simplifies && isForCounters
        ? Optional.of("has lines for a model counter")
        : reason;
  }

  private static VariableSet gather(JobContext job, Narrowing lines, KeepOptions keep, String name)
      throws IOException {
    Envelope input = lines.input();
    VariableSet kept =
        new VariableSet(job.workspace(), input.variables(), job.budget().working() / HEAP_SHARES);
    lines.addNeededTo(kept);
    List<String> entries = keep.entries();
    if (entries != null) {
      new KeepList(input, name, kept, job.budget()).add(entries);
    }
    FormulaSource file = keep.file();
    if (file != null) {
      new KeepList(input, name, kept, job.budget()).read(file.text(), job.monitor().heartbeat());
    }
    return kept;
  }

  /** Says what the user did not choose. */
  void tell(Monitor monitor) {
    if (reasonForCount != null) {
      monitor.inform(
          "the input " + reasonForCount + ", so --keep-count is on. --no-keep-count declines.");
    }
  }

  /** Only a user who reads the kept variables or the count can do without a map. */
  public void requireNoMapNeeded() {
    if (isPlain) {
      throw new BadOptionException(
          "simplifying needs --map FILE, without which no model can be rebuilt.\n"
              + "If only some variables matter, name them with --keep instead.");
    }
  }
}
