package org.cnfold.spark;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.Clusters;
import org.cnfold.Options;
import org.cnfold.Report;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.FormulaWriter;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.io.ByteCount;
import org.cnfold.io.DistinctFiles;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Monitor;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Stage;
import org.cnfold.store.Workspace;

/** A reduction's input and output in Hadoop's file systems. */
record HadoopEndpoints(Cluster cluster, HadoopFile input, Publisher publisher, Workspace workspace)
    implements Endpoints<KeptBlocks> {
  static Report reduce(
      Cluster cluster,
      String inputName,
      String outputName,
      Optional<String> reportName,
      Options options)
      throws IOException {
    HadoopFile input = HadoopFile.of(inputName, cluster.spark().hadoopConfiguration());
    HadoopFile output = HadoopFile.of(outputName, cluster.spark().hadoopConfiguration());
    HadoopFile json =
        reportName
            .map(name -> HadoopFile.of(name, cluster.spark().hadoopConfiguration()))
            .orElse(null);
    requireFiles(input, output);
    if (json != null) {
      requireFiles(input, json);
      if (json.uri().equals(output.uri())) {
        throw new BadOptionException(json.name() + " is named for two results. Give each its own.");
      }
    }
    try (Publisher publisher = new Publisher(output);
        Publisher reporter = json == null ? null : new Publisher(json);
        Workspace workspace = Cluster.workspace()) {
      Report report =
          Clusters.reduce(
              monitor -> new SparkEngine(cluster, monitor),
              new HadoopEndpoints(cluster, input, publisher, workspace),
              options);
      if (reporter != null) {
        reporter.writeText(report.toJson());
      }
      // Both are whole before either gets its name.
      publisher.publish();
      if (reporter != null) {
        reporter.publish();
      }
      return report;
    }
  }

  private static void requireFiles(HadoopFile input, HadoopFile output) {
    input.refuseDevice();
    output.refuseDevice();
    DistinctFiles.require(input.local().orElse(null), output.local().orElse(null));
    if (input.uri().equals(output.uri())) {
      throw new BadOptionException(
          output.name() + " is the input, which would be lost. Write to another file.");
    }
  }

  @Override
  public Loaded<KeptBlocks> read(ReadOptions options, Monitor monitor) throws IOException {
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

  @Override
  public ByteCount write(
      Stage<KeptBlocks> result, Envelope envelope, Marker marker, int variables, Monitor monitor)
      throws IOException {
    monitor.begin("write", 0);
    ByteCount bytes =
        publisher.writeFormula(
            result.clauses().blocks(),
            envelope.clauseOpening(),
            out ->
                FormulaWriter.reduced(out, envelope, marker, variables, result.count().clauses()));
    result.clauses().drop();
    return bytes;
  }

  @Override
  public long peakDiskBytes() {
    return workspace.peakBytes();
  }
}
