package org.cnfold;

import java.io.IOException;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.Marker;
import org.cnfold.io.ByteCount;
import org.cnfold.pipeline.Count;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Engine;
import org.cnfold.pipeline.Markers;
import org.cnfold.pipeline.Passes;
import org.cnfold.pipeline.Settings;
import org.cnfold.pipeline.Stage;

/**
 * One reduction, on any engine: read, fold in passes, write, report.
 *
 * @param <C> how the engine keeps clauses
 */
record Reduction<C>(
    Engine<C> engine, Endpoints<C> endpoints, Options options, ListenerMonitor monitor) {
  Report run() throws IOException {
    Endpoints.Loaded<C> input = endpoints.read(options.readOptions(), monitor);
    Envelope envelope = input.envelope();
    boolean keepsCount = keepsCount(envelope);
    Marker marker = Markers.forInput(envelope, options.values().firstFresh, keepsCount, monitor);
    Settings settings = options.values().settings(keepsCount);
    int lastOld = (int) (marker.firstFresh() - 1);
    int lastAllowed = (int) Math.min((long) lastOld + options.values().maxFresh, Integer.MAX_VALUE);
    Passes<C> passes = new Passes<>(engine, settings, lastAllowed, monitor);
    Stage<C> result = passes.run(input.formula().withLastVariable(lastOld));
    if (passes.totals().outOfVariables() && lastAllowed < Integer.MAX_VALUE) {
      monitor.inform("folding stopped early, to keep within --max-fresh.");
    } else if (passes.totals().outOfVariables()) {
      monitor.warn(
          "no fresh variable numbers are left after 2,147,483,647, so folding stopped early."
              + " Number the variables without gaps to make room.");
    }
    int variables = Markers.variablesOfOutput(marker, result.lastVariable(), monitor);
    ByteCount written = endpoints.write(result, envelope, marker, variables, monitor);
    Report report =
        new Report(
            new Report.Extent(size(envelope, envelope.variables(), input.written()), input.bytes()),
            new Report.Extent(size(envelope, variables, result.count()), written),
            new Report.Choices(
                options.values().method,
                options.values().effort,
                keepsCount,
                options.budget().total()),
            passes.totals(),
            monitor.phases(),
            endpoints.peakDiskBytes());
    monitor.detail("chunks hold up to " + passes.totals().chunkLiterals() + " literals");
    if (options.listener().wantsDetails()) {
      engine.details(settings).forEach(monitor::detail);
    }
    return report;
  }

  private boolean keepsCount(Envelope envelope) {
    if (envelope.countsAllVariables() && !options.values().keepCount) {
      monitor.inform("the input asks for a model count, so --keep-count is on.");
    }
    return options.values().keepCount || envelope.countsAllVariables();
  }

  private static Size size(Envelope envelope, int variables, Count foldable) {
    return new Size(
        variables,
        foldable.clauses() + envelope.passedClauses(),
        foldable.literals() + envelope.passedLiterals());
  }
}
