package org.cnfold.report;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.cnfold.Effort;
import org.cnfold.Method;
import org.cnfold.Size;
import org.cnfold.chunk.Savings;
import org.cnfold.io.ByteCount;
import org.cnfold.pipeline.PassTotals;

/**
 * What a reduction did.
 *
 * @param phases the wall time of each, in their order
 */
public record RunReport(
    Extent before,
    Extent after,
    Choices choices,
    PassTotals totals,
    Map<String, Duration> phases,
    Peaks peaks) {
  private static final int FORMAT = 1;

  /** These are listed even where they saved nothing. */
  private static final List<String> CAUSES =
      List.of(
          Savings.CLEANING,
          Savings.SUB_CLAUSES,
          Savings.REMAINDERS,
          Savings.UNFOLDING,
          Savings.RECONCILING,
          Savings.PRODUCTS);

  /** The options that took effect. */
  public record Choices(Method method, Effort effort, boolean keepsCount, long memory) {}

  /** How large a formula is, and its file. */
  public record Extent(Size size, ByteCount bytes) {}

  /** The most bytes that the run held at once. */
  public record Peaks(long memory, long disk) {
    /** With the peak of this process until now. */
    public static Peaks withDisk(long disk) {
      return new Peaks(ResidentMemory.peak(), disk);
    }
  }

  /** The wall time of all phases. */
  public Duration time() {
    Duration total = Duration.ZERO;
    for (Duration phase : phases.values()) {
      total = total.plus(phase);
    }
    return total;
  }

  /** The versioned JSON of {@code --report}. */
  public String toJson() {

    StringJoiner seconds = new StringJoiner(", ");
    phases.forEach((phase, time) -> seconds.add('"' + phase + "\": " + seconds(time)));
    return String.format(
        Locale.ROOT,
        """
        {
          "format": %d,
          "options": {"method": "%s", "effort": "%s", "keepCount": %b, "memory": %d, "chunkLiterals": %d},
          "before": %s,
          "after": %s,
          "saved": {%s},
          "chunks": %d,
          "passes": %d,
          "seconds": %s,
          "phaseSeconds": {%s},
          "peakMemoryBytes": %d,
          "peakDiskBytes": %d
        }
        """,
        FORMAT,
        choices.method().name().toLowerCase(Locale.ROOT),
        choices.effort().name().toLowerCase(Locale.ROOT),
        choices.keepsCount(),
        choices.memory(),
        totals.chunkLiterals(),
        json(before),
        json(after),
        saved(),
        totals.chunks(),
        totals.passes(),
        seconds(time()),
        seconds,
        peaks.memory(),
        peaks.disk());
  }

  private String saved() {
    Savings all = Savings.NONE;
    for (String cause : CAUSES) {
      all = all.plus(Savings.of(cause, 0));
    }
    long whileReading =
        before.size().literals() - after.size().literals() - totals.savings().total();
    all = all.plus(totals.savings()).plus(Savings.of(Savings.CLEANING, whileReading));
    StringJoiner fields = new StringJoiner(", ");
    all.byCause().forEach((cause, literals) -> fields.add('"' + cause + "\": " + literals));
    return fields.toString();
  }

  private static String json(Extent extent) {
    Size size = extent.size();
    return String.format(
        Locale.ROOT,
        "{\"variables\": %d, \"clauses\": %d, \"literals\": %d, \"bytes\": %d, \"storedBytes\": %d}",
        size.variables(),
        size.clauses(),
        size.literals(),
        extent.bytes().text(),
        extent.bytes().stored());
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
  }
}
