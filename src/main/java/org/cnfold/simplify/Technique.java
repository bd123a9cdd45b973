package org.cnfold.simplify;

import java.util.Locale;
import org.cnfold.engine.Savings;

/** The ways in which clauses and variables go. */
public enum Technique {
  /** Propagating units, and dropping the clauses that they satisfy. */
  UNITS,
  EQUIVALENCES,
  GATES,

  /** Dropping the gates that nothing needs. */
  UNUSED,
  /** With strengthening. */
  SUBSUMPTION,
  ELIMINATION,

  PROBING,
  BACKBONES,
  /** With transitive reduction. */
  VIVIFICATION,

  /** Dropping blocked clauses. */
  BLOCKING;

  /** Every cause in its order, with nothing removed. */
  public static Savings nothing() {
    Savings all = Savings.NONE;
    for (Technique technique : values()) {
      all = all.plus(Savings.of(technique.cause(), 0));
    }
    return all;
  }

  /** What the summary and the report call it. */
  public String cause() {
    return name().toLowerCase(Locale.ROOT);
  }
}
