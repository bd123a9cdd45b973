package org.cnfold;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaWriter;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.expand.Expander;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.Input;
import org.cnfold.io.Output;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Monitor;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;
import org.cnfold.verify.Verifier;

/** One run of {@code expand} or {@code verify}. The stores live until the workspace closes. */
final class Restoration {
  private final Workspace workspace;
  private final MemoryBudget budget;
  private final Monitor monitor;

  private record Stored(ClauseStore clauses, Envelope envelope) {}

  private Restoration(Workspace workspace, MemoryBudget budget, Monitor monitor) {
    this.workspace = workspace;
    this.budget = budget;
    this.monitor = monitor;
  }

  static void expand(Source reduced, Target target, Options options) throws IOException {
    DistinctFiles.require(reduced.path(), target.path());
    ListenerMonitor monitor = new ListenerMonitor(options.listener());
    try (Output out = target.open()) {
      try (Workspace workspace = options.openWorkspace(monitor)) {
        new Restoration(workspace, options.budget(), monitor)
            .restore(reduced, options.readOptions(), target, out.stream());
      }
      out.commit();
    }
  }

  static Optional<String> verify(Source original, Source reduced, Options options)
      throws IOException {
    ListenerMonitor monitor = new ListenerMonitor(options.listener());
    try (Workspace workspace = options.openWorkspace(monitor)) {
      return new Restoration(workspace, options.budget(), monitor)
          .compare(original, reduced, options.readOptions());
    }
  }

  private void restore(Source source, ReadOptions options, Target target, OutputStream out)
      throws IOException {
    Input input = source.text();
    Stored reduced = read(source, options);
    target.requireRoomFor(reduced.envelope().dialect());
    List<Marker> markers = reduced.envelope().markers();
    if (markers.isEmpty()) {
      throw new BadInputException(
          input.name()
              + ": there is no \"c cnfold\" line to tell which variables are fresh.\n"
              + "Either cnfold did not write this file, or its comments were removed.");
    }
    Marker marker = markers.get(0);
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
    target.write(restored, writer, monitor);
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
  private Optional<String> compare(Source originalInput, Source reducedInput, ReadOptions options)
      throws IOException {
    reducedInput.checkReadable();
    Stored original = read(originalInput, options);
    // A lost clause is a difference, even where it also makes the header false.
    Stored reduced =
        read(reducedInput, new ReadOptions(options.strict(), true, true, options.threads()));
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

  private Stored read(Source source, ReadOptions options) throws IOException {
    ClauseStore clauses = new ClauseStore(workspace);
    return new Stored(clauses, source.read(options, budget, workspace, monitor, clauses));
  }
}
