package org.cnfold.expand;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.core.Monitor;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;

/** Checks that a reduced formula restores to exactly the original's set of clauses. */
public final class Verifier {
  /** Below this many clauses and literals, a second thread costs more than it saves. */
  private static final int PARALLEL_UNITS = 1 << 18;

  private final Room room;
  private final Monitor monitor;

  public Verifier(Workspace workspace, MemoryBudget budget, Monitor monitor) {
    this(new Room(workspace, budget), monitor);
  }

  Verifier(Room room, Monitor monitor) {
    this.room = room;
    this.monitor = monitor;
  }

  /**
   * Compares the formulas, up to order, repeats and tautologies.
   *
   * <p>Variables above {@code lastOriginal} are fresh. Those from {@code firstDefined} to {@code
   * lastDefined} must each be a function of lower variables, so that the count is kept.
   *
   * @return empty if they are equal, or else a sentence with no full stop that names a clause
   */
  public Optional<String> firstDifference(
      ClauseStore original,
      ClauseStore reduced,
      int lastOriginal,
      long firstDefined,
      long lastDefined)
      throws IOException {
    boolean parallel = isWorthTwoThreads(original);
    try (Tally tally = Tally.withoutOrigins(room, 10, original.sweepUnits())) {
      monitor.begin("expanding", original.sweepUnits() + Elimination.units(reduced));
      StringBuilder excess = new StringBuilder();
      Tandem.Task expand =
          watch -> {
            FreshRange fresh = FreshRange.of(reduced, lastOriginal, watch);
            long first = Math.max(firstDefined, lastOriginal + 1L);
            Audit audit =
                new Audit(fresh, room.longestClause(), watch, tally::addOther, first, lastDefined);
            try {
              Limits limits = Limits.forVerifying(original, reduced);
              Elimination.run(room, watch, reduced, fresh, limits, audit);
              audit.finish();
            } catch (Limits.Exceeded limit) {
              excess.append("the reduced formula expands to ").append(limit.getMessage());
              excess.append(", far more than the original holds");
            }
          };
      Tandem.run(parallel, monitor, expand, watch -> addOriginal(original, tally, watch));
      // What was restored before a limit struck may still name a clause.
      Optional<String> difference =
          new Comparison(room, tally, excess.isEmpty()).firstDifference(parallel, monitor);
      return difference.isPresent() || excess.isEmpty()
          ? difference
          : Optional.of(excess.toString());
    } catch (Difference difference) {
      return Optional.of(difference.description());
    }
  }

  // Each thread holds a few copies of its current clause, and the room has those for only one.
  private boolean isWorthTwoThreads(ClauseStore original) {
    return original.sweepUnits() > Math.min(PARALLEL_UNITS, room.ints(8))
        && original.longest() <= room.longestClause() / 4;
  }

  private static void addOriginal(ClauseStore original, Tally tally, Monitor monitor)
      throws IOException {
    original.forEach(new Normaliser(Origin.ORIGINAL, tally::addOriginal, (_, _, _) -> {}), monitor);
  }
}
