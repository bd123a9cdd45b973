package org.cnfold.job;

import java.util.List;
import org.cnfold.base.Settings;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The variables that a user wants simplifying to keep.
 *
 * @param entries numbers, ranges and names; null if there is no list
 * @param file has more of them
 * @param wantsOneAnswer whether the result is only solved once, so that no line for a model counter
 *     matters
 */
public record KeepOptions(
    @Nullable List<String> entries, @Nullable FormulaSource file, boolean wantsOneAnswer) {
  public static final Settings.Key<List<String>> KEEP = new Settings.Key<>();
  public static final Settings.Key<FormulaSource> KEEP_FROM = new Settings.Key<>();
  static final Settings.Key<Boolean> ONE_ANSWER = new Settings.Key<>();

  public static KeepOptions of(Settings given) {
    return given.isOn(ONE_ANSWER) || !given.isOn(ReduceOptions.SIMPLIFY)
        ? new KeepOptions(null, null, given.isOn(ONE_ANSWER))
        : new KeepOptions(given.get(KEEP), given.get(KEEP_FROM), false);
  }

  boolean areGiven() {
    return entries != null || file != null;
  }

  /** Names are looked up in the comments, even if those are not to be written. */
  public static ReadOptions reading(Settings given) {
    return ReadOptions.of(
        of(given).areGiven() ? given.with(ReadOptions.STRIP_COMMENTS, false) : given);
  }
}
