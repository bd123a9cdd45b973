package org.cnfold.spark;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cnfold.Goal;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.formula.Loaded;
import org.cnfold.io.ByteCount;
import org.cnfold.io.DistinctFiles;
import org.cnfold.job.ListenerMonitor;
import org.cnfold.job.Outputs;
import org.cnfold.job.Reduction;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Monitor;
import org.cnfold.report.RunReport;
import org.cnfold.settings.GoalPolicy;
import org.cnfold.settings.Settings;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** {@code reduce} on a cluster, between files in Hadoop's file systems: read, fold, write. */
final class SparkJob {
  private SparkJob() {}

  static RunReport run(
      Cluster cluster,
      HadoopFile input,
      HadoopFile output,
      @Nullable HadoopFile json,
      Settings settings)
      throws IOException {
    requireFiles(input, output, json);
    try (Publisher result = new Publisher(output);
        Publisher reporter = json == null ? null : new Publisher(json);
        Workspace workspace = Cluster.workspace()) {
      ListenerMonitor monitor = new ListenerMonitor(settings.listener);
      Loaded<KeptBlocks> loaded = read(cluster, input, settings.reading(), workspace, monitor);

      // The goal sets only the folds: restoring the input's order would take a join of all clauses.
      GoalPolicy goal = GoalPolicy.of(settings, Goal.SIZE);
      Reduction<KeptBlocks> reduction =
          Reduction.run(loaded, new SparkEngine(cluster, monitor), goal, settings, monitor);

      monitor.begin("write", 0);
      ByteCount written = result.writeFormula(reduction.result());
      reduction.result().clauses().drop();
      RunReport report = reduction.conclude(input.name(), written, workspace, monitor);
      if (reporter != null) {
        reporter.writeText(report.toJson());
      }
      try {
        Outputs.commit(reporter == null ? List.of(result) : List.of(reporter, result));
      } catch (IOException failure) {
        throw result.keepAfter(failure);
      }
      return report;
    }
  }

  private static void requireFiles(HadoopFile input, HadoopFile output, @Nullable HadoopFile json) {
    requireApart(input, output);
    if (json != null) {
      requireApart(input, json);
      if (json.uri().equals(output.uri())) {
        throw new BadOptionException(json.name() + " is named for two results. Give each its own.");
      }
    }
  }

  private static void requireApart(HadoopFile input, HadoopFile output) {
    input.refuseDevice();
    output.refuseDevice();
    DistinctFiles.require(input.local().orElse(null), output.local().orElse(null));
    if (input.uri().equals(output.uri())) {
      throw new BadOptionException(
          output.name() + " is the input, which would be lost. Write to another file.");
    }
  }

  private static Loaded<KeptBlocks> read(
      Cluster cluster, HadoopFile input, ReadOptions options, Workspace workspace, Monitor monitor)
      throws IOException {
    monitor.begin("read", 0);
    Optional<Loaded<KeptBlocks>> loaded =
        new ParallelReader(cluster, input, options, workspace).read(input.readableLength());
    if (loaded.isPresent()) {
      monitor.detail(
          "splits read side by side: "
              + loaded.get().formula().clauses().blocks().getNumPartitions());
      return loaded.get();
    }
    monitor.detail("the input is not plain CNF with a true header, so one task reads it");
    return SequentialReader.read(cluster, input, options, workspace, monitor);
  }
}
