package org.cnfold.engine.partition;

import java.io.Serializable;
import org.cnfold.cnf.Count;

/**
 * What a pass asks of its cuts.
 *
 * @param pass counts those of one task, from 1
 * @param bordered whether the task can do nothing with a variable that two chunks share. It then
 *     wants few of those, and other ones in each pass
 */
public record Demand(Count formula, int pass, Cutting cutting, boolean bordered)
    implements Serializable {
  /** Whether the formula is cut. One that fits a chunk may still be quicker in pieces. */
  public enum Cutting {
    NONE,
    /** Only where that loses nothing at all. */
    IF_LOSSLESS,
    /** Only where that loses next to nothing. */
    IF_HARMLESS,
    NEEDED,

    /** It is needed, and any cuts in file order will do. */
    ANYWHERE
  }

  public boolean isFirst() {
    return pass == 1;
  }

  public boolean needsCuts() {
    return cutting == Cutting.NEEDED || cutting == Cutting.ANYWHERE;
  }

  /** Whether that plan may hide from this pass what another could find. */
  public boolean isSplitBy(PlanRating plan) {
    return cutting == Cutting.NEEDED && (bordered || !plan.keepsSize());
  }
}
