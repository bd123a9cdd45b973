package org.cnfold.engine.partition;

/**
 * The ways to cut a formula into chunks. Of two that rate the same, the earlier one here is taken:
 * ranges of variables let repeated clauses meet, and file order needs no second copy.
 */
public enum GroupingKind {
  LOWEST_VARIABLE("lowest variable"),
  HIGHEST_VARIABLE("highest variable"),
  FILE_ORDER("file order"),
  OVERLAP_CLASSES("overlap classes"),
  CLIQUES("cliques"),
  PERIODS("periods");

  private final String title;

  GroupingKind(String title) {
    this.title = title;
  }

  public boolean isInFileOrder() {
    return this == FILE_ORDER || this == PERIODS;
  }

  /** What {@code -v} calls it. */
  public String title() {
    return title;
  }
}
