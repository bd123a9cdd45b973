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
 * @param isListed whether the user has listed variables
 */
public record Purpose(
    VariableSet kept,
    CountRule count,
    Narrowing lines,
    @Nullable String reasonForCount,
    boolean isListed) {
  /** {@code name} is the input's, for a list that does not fit it. */
  public static Purpose of(JobContext job, Envelope input, String name) throws IOException {
    ReduceOptions options = ReduceOptions.of(job.settings());
    KeepOptions keep = KeepOptions.of(job.settings());
    Optional<String> reason =
        options.keepCount() == null
            ? reasonForCount(input, options.simplify(), !keep.areGiven())
            : Optional.empty();
    boolean keepsCount = reason.isPresent() || Boolean.TRUE.equals(options.keepCount());
    boolean withCounting = honoursCountingLines(input, options, keep);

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
        keep.areGiven());
  }

  /**
   * Lines that speak of a count that is given up would mislead, and would keep variables in vain.
   */
  private static boolean honoursCountingLines(
      Envelope input, ReduceOptions options, KeepOptions keep) {
    boolean isDeclined = Boolean.FALSE.equals(options.keepCount());
    return !keep.wantsOneAnswer()
        && (!isDeclined || (!keep.areGiven() && input.countingLines().protectsVariables()));
  }

  /** Whether nothing but satisfiability is asked for. */
  boolean isPlain() {
    return !count.keepsCount()
        && kept.isEmpty()
        && lines.input().dialect() == Dialect.CNF
        && !isProjected();
  }

  /** Whether the count of a feature model gives way to the user's list. */
  boolean isSlice() {
    return isListed && !count.keepsCount() && !isProjected() && lines.input().namesFeatures();
  }

  private boolean isProjected() {
    return lines.withCounting() && lines.input().countingLines().projects();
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
        new VariableSet(job.workspace(), input.variables(), job.budget().forKeptVariables());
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
  void tell(Monitor monitor, boolean simplifies) {
    if (reasonForCount != null) {
      monitor.inform(
          "the input " + reasonForCount + ", so --keep-count is on. --no-keep-count declines.");
    }
    if (isListed && isProjected()) {
      monitor.inform(
          "the variables of the input's projection are kept too. --no-keep-count drops it, and keeps only those listed.");
    } else if (simplifies
        && reasonForCount != null
        && kept.isEmpty()
        && lines.input().namesFeatures()) {
      monitor.inform(
          "the result has new numbers and no names. A variable that --keep lists holds on to both.");
    }
  }

  /** Only a user who reads the kept variables or the count can do without a map. */
  public void requireNoMapNeeded() {
    if (isPlain()) {
      throw new BadOptionException(
          "simplifying needs --map FILE, without which no model can be rebuilt.\n"
              + "If only some variables matter, name them with --keep instead.");
    }
  }
}
