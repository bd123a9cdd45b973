package org.cnfold.simplify;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cnfold.chunk.Savings;

/** The ways in which clauses and variables go. */
public enum Technique {
  /** Propagating units, and dropping the clauses that they satisfy. */
  UNITS("units"),
  EQUIVALENCES("equivalences"),
  GATES("gates"),
  /** With strengthening. */
  SUBSUMPTION("subsumption"),
  ELIMINATION("elimination");

  /** Every cause in its order, with nothing removed. */
  public static final Savings NOTHING = byCause(new long[values().length]);

  private final String cause;

  Technique(String cause) {
    this.cause = cause;
  }

  static Savings byCause(long[] amounts) {
    Map<String, Long> all = new LinkedHashMap<>();
    for (Technique technique : values()) {
      all.put(technique.cause(), amounts[technique.ordinal()]);
    }
    return new Savings(all);
  }

  /** What the summary and the report call it. */
  public String cause() {
    return cause;
  }
}
