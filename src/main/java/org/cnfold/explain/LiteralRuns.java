package org.cnfold.explain;

import java.util.ArrayList;
import java.util.List;

/**
 * Some literals as ranges. Only the first ranges of a long list are kept.
 *
 * @param omitted the literals after those
 */
public record LiteralRuns(List<Run> runs, int omitted) {
  static final LiteralRuns NONE = new LiteralRuns(List.of(), 0);
  private static final int MOST_RUNS = 24;
  private static final int SHORTEST_RUN = 3;

  /** Literals of one sign whose variables are {@code step} apart, or a single one. */
  public record Run(int from, int to, int step) {
    public int size() {
      return (Math.abs(to) - Math.abs(from)) / step + 1;
    }
  }

  /** The literals are in the order of their variables. */
  static LiteralRuns of(int[] literals, int from, int to) {
    List<Run> runs = new ArrayList<>();
    int at = from;
    while (at < to && runs.size() < MOST_RUNS) {
      int end = endOfRun(literals, at, to);
      int step = end > at + 1 ? Math.abs(literals[at + 1] - literals[at]) : 1;
      runs.add(new Run(literals[at], literals[end - 1], step));
      at = end;
    }
    return new LiteralRuns(List.copyOf(runs), to - at);
  }

  private static int endOfRun(int[] literals, int first, int to) {
    int end = first + 1;
    while (end < to
        && (literals[end] ^ literals[first]) >= 0
        && literals[end] != literals[end - 1]
        && literals[end] - literals[end - 1] == literals[first + 1] - literals[first]) {
      end++;
    }
    return end - first >= SHORTEST_RUN ? end : first + 1;
  }

  public int size() {
    int size = omitted;
    for (Run run : runs) {
      size += run.size();
    }
    return size;
  }
}
