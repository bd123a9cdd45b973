package org.cnfold.expand;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.core.Monitor;
import org.jspecify.annotations.Nullable;

/** Finds the first clause of a tally that only one formula has, the same one with any threads. */
final class Comparison {
  private final Room room;
  private final Tally tally;
  private final boolean complete;
  private int nextPart;
  private int firstPart = Integer.MAX_VALUE;
  private @Nullable String first;

  /** Unless the expansion is {@code complete}, a clause that it lacks is no difference. */
  Comparison(Room room, Tally tally, boolean complete) {
    this.room = room;
    this.tally = tally;
    this.complete = complete;
  }

  Optional<String> firstDifference(boolean parallel, Monitor monitor) throws IOException {
    monitor.begin("comparing", tally.units());
    Tandem.run(parallel, monitor, this::compareParts, this::compareParts);
    return Optional.ofNullable(first);
  }

  private void compareParts(Monitor monitor) throws IOException {
    ClauseTable table = new ClauseTable(room.ints(8));
    for (int part = claim(); part < tally.parts(); part = claim()) {
      try {
        tally.drain(part, table, this::compare, monitor);
      } catch (Difference difference) {
        found(part, difference);
      }
    }
  }

  private void compare(int[] literals, int from, int to, int origin, long originals)
      throws Difference {
    if (originals == 0) {
      throw Difference.invented(literals, from, to);
    }
    if (complete && origin == Origin.ORIGINAL) {
      throw Difference.lost(literals, from, to);
    }
  }

  private synchronized int claim() {
    return first == null ? nextPart++ : tally.parts();
  }

  private synchronized void found(int part, Difference difference) {
    if (part < firstPart) {
      firstPart = part;
      first = difference.description();
    }
  }
}
