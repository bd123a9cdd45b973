package org.cnfold;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.cnfold.fold.Savings;
import org.cnfold.pipeline.Tally;

/** What a reduction did. */
public final class Report {
  private static final int FORMAT = 1;

  private final Size before;
  private final Size after;
  private final Run run;
  private final Tally tally;
  private final Map<String, Duration> phases;
  private final long peakMemory = ResidentMemory.peak();
  private final long peakDisk;

  /** The options that took effect. */
  record Run(Method method, Effort effort, boolean keepsCount, long memory) {}

  Report(
      Size before, Size after, Run run, Tally tally, Map<String, Duration> phases, long peakDisk) {
    this.before = before;
    this.after = after;
    this.run = run;
    this.tally = tally;
    this.phases = Collections.unmodifiableMap(new LinkedHashMap<>(phases));
    this.peakDisk = peakDisk;
  }

  /** {@return the size of the input, as written} */
  public Size before() {
    return before;
  }

  /** {@return the size of the output} */
  public Size after() {
    return after;
  }

  /** {@return the number of chunks, over all passes} */
  public long chunks() {
    return tally.chunks();
  }

  /** {@return the number of passes} */
  public int passes() {
    return tally.passes();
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
    Savings saved = tally.savings();
    long folded =
        saved.subClauses() + saved.remainders() + saved.unfolding() + tally.savedByMerging();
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
          "saved": {"cleaning": %d, "subClauses": %d, "remainders": %d, "unfolding": %d, "reconciling": %d},
          "chunks": %d,
          "passes": %d,
          "seconds": %s,
          "phaseSeconds": {%s},
          "peakMemoryBytes": %d,
          "peakDiskBytes": %d
        }
        """,
        FORMAT,
        run.method().name().toLowerCase(Locale.ROOT),
        run.effort().name().toLowerCase(Locale.ROOT),
        run.keepsCount(),
        run.memory(),
        tally.chunkLiterals(),
        json(before),
        json(after),
        before.literals() - after.literals() - folded,
        saved.subClauses(),
        saved.remainders(),
        saved.unfolding(),
        tally.savedByMerging(),
        chunks(),
        passes(),
        seconds(time()),
        seconds,
        peakMemory,
        peakDisk);
  }

  private static String json(Size size) {
    return String.format(
        Locale.ROOT,
        "{\"variables\": %d, \"clauses\": %d, \"literals\": %d}",
        size.variables(),
        size.clauses(),
        size.literals());
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
  }
}
