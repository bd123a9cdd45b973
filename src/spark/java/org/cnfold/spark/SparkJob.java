package org.cnfold.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cnfold.Goal;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.formula.Formula;
import org.cnfold.formula.Loaded;
import org.cnfold.io.ByteCount;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.compress.Encoding;
import org.cnfold.job.ListenerMonitor;
import org.cnfold.job.Outputs;
import org.cnfold.job.Reduction;
import org.cnfold.job.Simplification;
import org.cnfold.message.BadOptionException;
import org.cnfold.report.RunReport;
import org.cnfold.settings.GoalPolicy;
import org.cnfold.settings.Settings;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** {@code reduce} or {@code simplify} on a cluster, between files in Hadoop's file systems. */
final class SparkJob {
  private final Cluster cluster;
  private final Settings settings;
  private final Workspace workspace;
  private final ListenerMonitor monitor;

  /** The files of a run. It simplifies if there is a map. */
  record Places(
      HadoopFile input, HadoopFile output, @Nullable HadoopFile map, @Nullable HadoopFile json) {}

  private SparkJob(Cluster cluster, Settings settings, Workspace workspace) {
    this.cluster = cluster;
    this.settings = settings;
    this.workspace = workspace;
    monitor = new ListenerMonitor(settings.listener);
  }

  static RunReport run(Cluster cluster, Places places, Settings settings) throws IOException {
    requireFiles(places);
    // Native memory is Spark's overhead, and Spark 3.5's zstd has no way to limit it.
    Encoding encoding =
        new Encoding(settings.level, cluster.budget().working() / 2, 0, Long.MAX_VALUE, 1);
    try (Publisher result = new Publisher(places.output(), encoding);
        Publisher map = places.map() == null ? null : new Publisher(places.map(), Encoding.MODEST);
        Publisher reporter =
            places.json() == null ? null : new Publisher(places.json(), Encoding.MODEST);
        Workspace workspace = Cluster.workspace()) {
      SparkJob job = new SparkJob(cluster, settings, workspace);
      RunReport report =
          map == null
              ? job.reduce(places.input(), result)
              : job.simplify(places.input(), result, map);
      if (reporter != null) {
        reporter.writeText(report.toJson());
      }
      try {
        Outputs.commit(Stream.of(reporter, map, result).filter(Objects::nonNull).toList());
      } catch (IOException failure) {
        throw result.keepAfter(map == null ? failure : map.keepAfter(failure, "map"), "result");
      }
      return report;
    }
  }

  private RunReport reduce(HadoopFile input, Publisher result) throws IOException {
    Loaded<KeptBlocks> loaded = read(input, settings.reading());
    // The goal sets only the folds: restoring the input's order would take a join of all clauses.
    GoalPolicy goal = GoalPolicy.of(settings, Goal.SIZE);
    Reduction<KeptBlocks> reduction =
        Reduction.run(loaded, new SparkEngine(cluster, monitor), goal, settings, monitor);
    return reduction.conclude(input.name(), write(reduction.result(), result), workspace, monitor);
  }

  private RunReport simplify(HadoopFile input, Publisher result, Publisher map) throws IOException {
    Loaded<KeptBlocks> loaded = read(input, settings.readingClauses());
    Simplification.requirePlain(loaded.formula().envelope(), input.name());
    Simplification<KeptBlocks> simplification =
        Simplification.run(
            loaded,
            new SparkBorderEngine(cluster, monitor),
            new Simplification.Observer<>() {},
            settings,
            workspace,
            monitor);
    Formula<KeptBlocks> formula;
    try (OutputStream out = map.open()) {
      formula = simplification.writeMap(out, monitor);
    }
    return simplification.conclude(
        input.name(), write(formula, result), settings, workspace, monitor);
  }

  private ByteCount write(Formula<KeptBlocks> formula, Publisher result) throws IOException {
    monitor.begin("write", 0);
    ByteCount written = result.writeFormula(formula);
    formula.clauses().drop();
    return written;
  }

  private static void requireFiles(Places places) {
    Set<URI> taken = new HashSet<>();
    for (HadoopFile result :
        Stream.of(places.output(), places.map(), places.json()).filter(Objects::nonNull).toList()) {
      requireApart(places.input(), result);
      if (!taken.add(result.uri())) {
        throw new BadOptionException(
            result.name() + " is named for two results. Give each its own.");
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

  private Loaded<KeptBlocks> read(HadoopFile input, ReadOptions options) throws IOException {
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
