package org.cnfold;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.cnfold.fold.Savings;
import org.cnfold.io.ByteCount;
import org.cnfold.pipeline.PassTotals;

/** What a reduction did. */
public final class Report {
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

  private final Extent before;
  private final Extent after;
  private final Choices choices;
  private final PassTotals totals;
  private final Map<String, Duration> phases;
  private final long peakMemory = ResidentMemory.peak();
  private final long peakDisk;

  /** The options that took effect. */
  record Choices(Method method, Effort effort, boolean keepsCount, long memory) {}

  /** How large a formula is, and its file. */
  record Extent(Size size, ByteCount bytes) {}

  Report(
      Extent before,
      Extent after,
      Choices choices,
      PassTotals totals,
      Map<String, Duration> phases,
      long peakDisk) {
    this.before = before;
    this.after = after;
    this.choices = choices;
    this.totals = totals;
    this.phases = Collections.unmodifiableMap(new LinkedHashMap<>(phases));
    this.peakDisk = peakDisk;
  }

  /** {@return the size of the input, as written} */
  public Size before() {
    return before.size();
  }

  /** {@return the size of the output} */
  public Size after() {
    return after.size();
  }

  /** {@return the bytes of the input's text, uncompressed; 0 for clauses from memory} */
  public long bytesBefore() {
    return before.bytes().text();
  }

  /** {@return the bytes of the output's text, uncompressed; 0 for clauses that stay in memory} */
  public long bytesAfter() {
    return after.bytes().text();
  }

  /** {@return the bytes of the input as it is stored, which may be compressed} */
  public long storedBytesBefore() {
    return before.bytes().stored();
  }

  /** {@return the bytes of the output as it is stored, which may be compressed} */
  public long storedBytesAfter() {
    return after.bytes().stored();
  }

  /** {@return the number of chunks, over all passes} */
  public long chunks() {
    return totals.chunks();
  }

  /** {@return the number of passes} */
  public int passes() {
    return totals.passes();
  }

  /** {@return the wall time of all phases} */
  public Duration time() {
    Duration total = Duration.ZERO;
    for (Duration phase : phases.values()) {
      total = total.plus(phase);
    }
    return total;
  }

  /** {@return all that is known of the run, as the versioned JSON of {@code --report}} */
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
        chunks(),
        passes(),
        seconds(time()),
        seconds,
        peakMemory,
        peakDisk);
  }

  private String saved() {
    Savings all = Savings.NONE;
    for (String cause : CAUSES) {
      all = all.plus(Savings.of(cause, 0));
    }
    long whileReading = before().literals() - after().literals() - totals.savings().total();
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
