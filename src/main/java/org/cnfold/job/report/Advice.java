package org.cnfold.job.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.cnfold.Size;
import org.cnfold.base.Messages;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.explain.Outlook;
import org.cnfold.explain.Structure;
import org.cnfold.explain.StructureKind;
import org.cnfold.fold.counting.Counting;
import org.cnfold.simplify.SimplifySample;

/** The verdict on a formula, in words that docs/benchmarks.md supports. */
public record Advice(RunReport run, Outlook outlook, List<Structure> structures) {
  private static final String NOTHING = "nothing to gain";

  /** Less than this share is not worth a run. */
  private static final double NEGLIGIBLE = 0.01;

  /** A sample cannot tell less than this share from none. */
  private static final double BELOW_SAMPLE = 0.05;

  /** Less than any general compressor makes of a formula. */
  private static final double POOR_RATIO = 1.5;

  /** The verdict on a reduction. */
  public static String onReducing(long before, long after) {
    if (before == after) {
      return NOTHING;
    }
    String saving = Messages.percent(before - after, before) + " fewer literals";
    return isNegligible(before, after) ? "next to " + NOTHING + ", " + saving : saving;
  }

  /** Whether a reduction to so many literals is not worth a run. */
  public static boolean isNegligible(long before, long after) {
    return (double) (before - after) < NEGLIGIBLE * (double) before;
  }

  /** The verdict on packing a file that had so many bytes. */
  public static String onPacking(long before, long after) {
    return 10 * before / after <= 10
        ? NOTHING
        : Summary.times(before, after) + " times fewer bytes";
  }

  public String reduce() {
    return onReducing(run.before().size().literals(), run.after().size().literals());
  }

  public String simplify() {
    SimplifySample.Result result = outlook.simplified();
    double gain = 1 - weightLeft(result);
    if (!result.whole()) {
      return gain < BELOW_SAMPLE
          ? NOTHING + " in a sample, but only a run can be sure"
          : "roughly "
              + Math.min(90, 5 * Math.round(20 * gain))
              + "% less for a solver to hold, from a sample";
    }
    long percent = Math.min(99, Math.round(100 * gain));
    if (result.weightLeft() == 0 || percent <= 0) {
      return percent <= 0 ? NOTHING : "decides the formula";
    }
    return (gain < BELOW_SAMPLE ? "next to " + NOTHING + ", " : "")
        + percent
        + "% less for a solver to hold";
  }

  /** A sample is too scattered to fold, so the reduction stands in for the folds. */
  private double weightLeft(SimplifySample.Result result) {
    double folded =
        (double) weight(run.after().size()) / (double) Math.max(1, weight(run.before().size()));
    return result.whole() ? result.weightLeft() : result.weightLeft() * Math.min(1, folded);
  }

  private static long weight(Size size) {
    return SolverWeight.of(size.variables(), size.clauses(), size.literals());
  }

  public String pack() {
    double ratio = 1 / outlook.packedShare();
    if (ratio < POOR_RATIO) {
      return NOTHING;
    }
    long rounded = BigDecimal.valueOf(Math.max(2, ratio)).round(new MathContext(1)).longValue();
    return "roughly " + Messages.count(rounded) + " times fewer bytes than the text, from a sample";
  }

  public String solve() {
    Counting counting = outlook.counting();
    String tightest =
        Messages.count(counting.pigeons())
            + " pigeons in "
            + Messages.count(counting.holes())
            + " holes";
    if (counting.isCrowded()) {
      return "a solver may gain a lot: counting structure, " + tightest;
    }
    if (isMostlyProducts()) {
      return "cannot tell: its products may hide counting structure";
    }
    return "probably "
        + NOTHING
        + (counting.pigeons() > 0
            ? ": " + tightest + " leave none over"
            : ": no counting structure was found");
  }

  /** An at-most-one constraint that holds only under a condition folds as products. */
  private boolean isMostlyProducts() {
    long byProducts = 0;
    for (Structure structure : structures) {
      byProducts += structure.kind() == StructureKind.PRODUCT ? structure.saved() : 0;
    }
    return byProducts > run.after().size().literals();
  }

  Json fields() {
    SimplifySample.Result result = outlook.simplified();
    long before = run.before().size().literals();
    double left = before == 0 ? 1 : (double) run.after().size().literals() / (double) before;
    Json simplified =
        saying(simplify())
            .with("weightLeft", fourDigits(weightLeft(result)))
            .with("sampled", !result.whole());
    return new Json()
        .with("reduce", saying(reduce()).with("literalsLeft", fourDigits(left)))
        .with("simplify", simplified)
        .with("pack", saying(pack()).with("bytesLeft", fourDigits(outlook.packedShare())))
        .with("solve", saying(solve()).with("counting", outlook.counting().isCrowded()));
  }

  private static Json saying(String text) {
    return new Json().with("text", text);
  }

  private static BigDecimal fourDigits(double share) {
    return BigDecimal.valueOf(share).round(new MathContext(4)).stripTrailingZeros();
  }
}
