package org.cnfold.job;

import java.io.IOException;
import org.cnfold.base.BadInputException;
import org.cnfold.base.Settings;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.cnf.dimacs.Layout;
import org.cnfold.cnf.dimacs.Marker;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.fold.expand.Expander;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Content;

/** {@code expand}: read, resolve the fresh variables away, write. */
public final class ExpandJob {
  private ExpandJob() {}

  public static ByteCount run(FormulaSource source, FormulaTarget target, Settings settings)
      throws IOException {
    return JobContext.run(
        settings,
        Outputs.of(settings, source).with(Content.RESULT, target),
        (job, outputs) -> {
          String name = source.text().name();
          Formula<ClauseStore> reduced = job.read(source, ReadOptions.of(settings));
          target.requireRoomFor(reduced.envelope());
          return target.write(
              expand(job, reduced, name),
              Layout.of(settings),
              outputs.result(),
              job.threads(),
              job.monitor());
        });
  }

  private static Formula<ClauseStore> expand(
      JobContext job, Formula<ClauseStore> reduced, String name) throws IOException {
    if (reduced.markers().isEmpty()) {
      throw new BadInputException(
          name
              + ": there is no \"c cnfold\" line to tell which variables are fresh.\n"
              + "Either cnfold did not write this file, or its comments were removed.");
    }
    Marker marker = reduced.markers().get(0);
    if (marker.isSimplified()) {
      throw Markers.refuseSimplified(name, "expanded");
    }
    try {
      ClauseStore restored =
          new Expander(job.space(), job.monitor())
              .expand(reduced.clauses(), (int) (marker.firstFresh() - 1));
      return reduced.expanded(variablesOf(restored, marker), restored);
    } catch (BadInputException refusal) {
      throw new BadInputException(name + ": " + refusal.getMessage(), refusal);
    }
  }

  // The user may have put variables into the room that --first-fresh left.
  private static int variablesOf(ClauseStore restored, Marker marker) throws IOException {
    return marker.firstFresh() > marker.lastOriginal() + 1L
        ? Math.max(marker.lastOriginal(), Count.of(restored).highestVariable())
        : marker.lastOriginal();
  }
}
