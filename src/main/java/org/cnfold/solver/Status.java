package org.cnfold.solver;

import org.jspecify.annotations.Nullable;

/** What a solver concluded. */
public enum Status {
  SATISFIABLE("SATISFIABLE", 10),
  UNSATISFIABLE("UNSATISFIABLE", 20),
  OPTIMUM("OPTIMUM FOUND", 30),
  UNKNOWN("UNKNOWN", 0);

  private final String words;
  private final int exitCode;

  Status(String words, int exitCode) {
    this.words = words;
    this.exitCode = exitCode;
  }

  /** The exit code that the competitions prescribe. */
  public int exitCode() {
    return exitCode;
  }

  /** What follows the {@code s}. */
  public String words() {
    return words;
  }

  /** The status that a word in capitals stands for, in any solver's spelling. */
  static @Nullable Status of(String word) {
    return switch (word) {
      case "SATISFIABLE", "SAT" -> SATISFIABLE;
      case "UNSATISFIABLE", "UNSAT" -> UNSATISFIABLE;
      case "OPTIMUM" -> OPTIMUM;
      case "UNKNOWN", "INDETERMINATE", "INDET", "UNDECIDED", "TIMEOUT", "INTERRUPTED" -> UNKNOWN;
      default -> null;
    };
  }
}
