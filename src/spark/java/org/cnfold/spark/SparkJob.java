package org.cnfold.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.cnfold.Goal;
import org.cnfold.base.ListenerMonitor;
import org.cnfold.base.Monitor;
import org.cnfold.base.RunOptions;
import org.cnfold.base.Settings;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.Loaded;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Content;
import org.cnfold.io.compress.Encoding;
import org.cnfold.job.JobContext;
import org.cnfold.job.KeepOptions;
import org.cnfold.job.Outputs;
import org.cnfold.job.Purpose;
import org.cnfold.job.ReduceOptions;
import org.cnfold.job.Reduction;
import org.cnfold.job.ResultOptions;
import org.cnfold.job.report.RunReport;
import org.jspecify.annotations.Nullable;

/** {@code reduce} or {@code simplify} on a cluster, between files in Hadoop's file systems. */
record SparkJob(Cluster cluster, Workspace workspace, Monitor monitor) {
  /** The files of a run. */
  record Places(
      HadoopFile input,
      HadoopFile output,
      @Nullable HadoopFile map,
      @Nullable HadoopFile json,
      @Nullable HadoopFile keep) {}

  static RunReport run(Cluster cluster, Places places, Settings settings) throws IOException {
    HadoopFile keep = places.keep();
    try (Outputs outputs =
            request(places, settings.with(RunOptions.MEMORY, cluster.budget())).open();
        InputStream list = keep == null ? InputStream.nullInputStream() : keep.open();
        JobContext job =
            new JobContext(
                settings.with(
                    KeepOptions.KEEP_FROM,
                    keep == null ? null : FormulaSource.of(list, keep.name(), null)),
                Cluster.workspace(),
                new ListenerMonitor(RunOptions.of(settings).listener()))) {
      HadoopFile input = places.input();
      Loaded<KeptBlocks> loaded =
          new SparkJob(cluster, job.workspace(), job.monitor())
              .read(input, KeepOptions.reading(job.settings()));
      Purpose purpose = Purpose.of(job, loaded.formula().envelope(), input.name());
      if (settings.isOn(ReduceOptions.SIMPLIFY) && places.map() == null) {
        purpose.requireNoMapNeeded();
      }

      // The goal sets only the folds: restoring the input's order would take a join of all clauses.
      Reduction<KeptBlocks> reduction =
          new Reduction<>(job, loaded, purpose, new SparkEngine(cluster, job.monitor()), Goal.SIZE)
              .run();
      reduction.adviseIfIdle();
      reduction.writeMap(outputs);
      job.monitor().begin("write", 0);
      ByteCount written =
          outputs.get(Content.RESULT, Publisher.class).writeFormula(reduction.result());
      reduction.result().clauses().drop();
      RunReport report = reduction.conclude(input.name(), written);
      outputs.writeReport(report::toJson);
      commit(outputs, places);
      return report;
    }
  }

  private static Outputs.Request request(Places places, Settings settings) {
    places.input().refuseDevice();
    ResultOptions results = ResultOptions.of(settings);
    // Native memory is Spark's overhead, and Spark 3.5's zstd has no way to limit it.
    Encoding encoding =
        new Encoding(results.level(), results.run().budget().working() / 2, 0, Long.MAX_VALUE, 1);
    Outputs.Request request = Outputs.of(settings).reading(places.input());
    if (places.keep() != null) {
      request.reading(places.keep());
    }
    add(request, Content.RESULT, places.output(), places.input(), encoding);
    add(request, Content.MAP, places.map(), places.input(), Encoding.MODEST);
    add(request, Content.REPORT, places.json(), places.input(), Encoding.MODEST);
    return request.withProofAndReport();
  }

  private static void add(
      Outputs.Request request,
      Content content,
      @Nullable HadoopFile place,
      HadoopFile input,
      Encoding encoding) {
    if (place != null) {
      place.refuseDevice();
      request.with(
          content, place, options -> new Publisher(place, input, encoding, options.isForced()));
    }
  }

  /** The results may have taken hours, so they outlive a commit that fails. */
  private static void commit(Outputs outputs, Places places) throws IOException {
    try {
      outputs.commit();
    } catch (IOException failure) {
      throw outputs
          .get(Content.RESULT, Publisher.class)
          .keepAfter(
              places.map() == null
                  ? failure
                  : outputs.get(Content.MAP, Publisher.class).keepAfter(failure, "map"),
              "result");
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
