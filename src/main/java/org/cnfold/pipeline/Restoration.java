package org.cnfold.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.cnfold.core.BadInputException;
import org.cnfold.core.Monitor;
import org.cnfold.expand.Expander;
import org.cnfold.expand.Verifier;
import org.cnfold.io.Envelope;
import org.cnfold.io.FormulaReader;
import org.cnfold.io.FormulaWriter;
import org.cnfold.io.Input;
import org.cnfold.io.Marker;
import org.cnfold.io.ReadOptions;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;

/** {@code expand} and {@code verify} on files. The stores live until the workspace closes. */
public final class Restoration {
  private final Workspace workspace;
  private final MemoryBudget budget;
  private final Monitor monitor;

  private record Stored(ClauseStore clauses, Envelope envelope) {}

  public Restoration(Workspace workspace, MemoryBudget budget, Monitor monitor) {
    this.workspace = workspace;
    this.budget = budget;
    this.monitor = monitor;
  }

  /** Writes the formula that the latest reduction of this file started from. */
  public void expand(Input input, ReadOptions options, OutputStream out) throws IOException {
    Stored reduced = read(input, options);
    List<Marker> markers = reduced.envelope().markers();
    if (markers.isEmpty()) {
      throw new BadInputException(
          input.name()
              + ": there is no \"c cnfold\" line to tell which variables are fresh.\n"
              + "Either cnfold did not write this file, or its comments were removed.");
    }
    Marker marker = markers.getFirst();
    ClauseStore restored;
    try {
      restored =
          new Expander(workspace, budget, monitor)
              .expand(reduced.clauses(), (int) (marker.firstFresh() - 1));
    } catch (BadInputException refusal) {
      throw new BadInputException(input.name() + ": " + refusal.getMessage(), refusal);
    }
    int variables = variablesOf(restored, marker);
    FormulaWriter writer =
        FormulaWriter.expanded(out, reduced.envelope(), variables, restored.clauses());
    monitor.begin("write", restored.sweepUnits());
    restored.forEach(writer, monitor);
    writer.finish();
  }

  // The user may have put variables into the room that --first-fresh left.
  private static int variablesOf(ClauseStore restored, Marker marker) throws IOException {
    int[] highest = {marker.lastOriginal()};
    if (marker.firstFresh() > marker.lastOriginal() + 1L) {
      restored.forEach(
          (literals, from, to) ->
              highest[0] = Math.max(highest[0], from == to ? 0 : Math.abs(literals[to - 1])));
    }
    return highest[0];
  }

  /** The first difference between the original and the expansion of the reduced file. */
  public Optional<String> verify(Input originalInput, Input reducedInput, ReadOptions options)
      throws IOException {
    reducedInput.checkReadable();
    Stored original = read(originalInput, options);
    // A lost clause is a difference, even where it also makes the header false.
    Stored reduced = read(reducedInput, new ReadOptions(options.strict(), true, true));
    Optional<String> difference = reduced.envelope().differenceFrom(original.envelope());
    if (difference.isPresent()) {
      return difference;
    }
    int lastOriginal = original.envelope().variables();
    difference =
        new Verifier(workspace, budget, monitor)
            .firstDifference(
                original.clauses(),
                reduced.clauses(),
                lastOriginal,
                firstDefined(reduced.envelope(), lastOriginal),
                reduced.envelope().variables());
    if (difference.isEmpty() && reduced.envelope().hasFalseHeader()) {
      return Optional.of("its header does not count what it holds");
    }
    return difference;
  }

  /** Where the last unbroken run of variables from {@code --keep-count} starts. */
  private static long firstDefined(Envelope reduced, int lastOriginal) {
    long first = reduced.variables() + 1L;
    for (Marker marker : reduced.markers()) {
      if (!marker.keepsCount() || marker.lastOriginal() < lastOriginal) {
        break;
      }
      first = marker.firstFresh();
      if (first > marker.lastOriginal() + 1L) {
        break;
      }
    }
    return first;
  }

  private Stored read(Input input, ReadOptions options) throws IOException {
    monitor.begin("read", input.size());
    ClauseStore clauses = new ClauseStore(workspace);
    return new Stored(
        clauses, FormulaReader.read(input, options, workspace, budget, monitor, clauses));
  }
}
