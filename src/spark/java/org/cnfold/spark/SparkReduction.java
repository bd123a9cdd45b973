package org.cnfold.spark;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.cnfold.Size;
import org.cnfold.cli.Arguments;
import org.cnfold.cli.Option;
import org.cnfold.cli.Summary;
import org.cnfold.core.BadOptionException;
import org.cnfold.core.Monitor;
import org.cnfold.io.Envelope;
import org.cnfold.io.FormulaWriter;
import org.cnfold.io.Marker;
import org.cnfold.io.ReadOptions;
import org.cnfold.pipeline.DistinctFiles;
import org.cnfold.pipeline.Markers;
import org.cnfold.store.Workspace;

/** One run on a cluster: read, fold in passes, write. */
final class SparkReduction {
  private final Arguments arguments;
  private final Monitor monitor;
  private final Recipe recipe;
  private final OptionalLong chunkLiterals;
  private final OptionalInt firstFresh;

  /** Checks the options, before Spark takes its seconds to start. */
  SparkReduction(Arguments arguments, Monitor monitor) {
    this.arguments = arguments;
    this.monitor = monitor;
    recipe = Recipe.of(arguments);
    chunkLiterals = arguments.number(Option.CHUNK_LITERALS, 1, Long.MAX_VALUE);
    firstFresh =
        arguments.has(Option.FIRST_FRESH)
            ? OptionalInt.of(arguments.integer(Option.FIRST_FRESH, 1, 1))
            : OptionalInt.empty();
  }

  void run(Cluster cluster, String inputName, String outputName) throws IOException {
    long start = System.nanoTime();
    Place input = Place.of(inputName, cluster.spark().hadoopConfiguration());
    Place output = Place.of(outputName, cluster.spark().hadoopConfiguration());
    requireFiles(input, output);
    try (Publisher publisher = new Publisher(output);
        Workspace workspace = new Workspace(null)) {
      Loaded loaded = read(cluster, input, workspace);
      Size after = reduce(cluster, loaded, publisher);
      monitor.inform(Summary.of(loaded.size(), after, Duration.ofNanos(System.nanoTime() - start)));
    }
  }

  private static void requireFiles(Place input, Place output) {
    input.refuseDevice();
    output.refuseDevice();
    DistinctFiles.require(input.local().orElse(null), output.local().orElse(null));
    if (input.uri().equals(output.uri())) {
      throw new BadOptionException(
          output.name() + " is the input, which would be lost. Write to another file.");
    }
  }

  private Loaded read(Cluster cluster, Place input, Workspace workspace) throws IOException {
    monitor.begin("read", 0);
    ReadOptions options = arguments.readOptions();
    Optional<Loaded> loaded =
        new ParallelReader(cluster, input, options, workspace).read(input.readableLength());
    if (loaded.isPresent()) {
      monitor.detail(
          "splits read side by side: " + loaded.get().formula().blocks().getNumPartitions());
      return loaded.get();
    }
    monitor.detail("the input is not plain CNF with a true header, so one task reads it");
    return SequentialReader.read(cluster, input, options, workspace, monitor);
  }

  private Size reduce(Cluster cluster, Loaded loaded, Publisher publisher) throws IOException {
    Envelope envelope = loaded.envelope();
    Marker marker = Markers.forInput(envelope, firstFresh, recipe.keepCount(), monitor);
    Formula result =
        new SparkPasses(cluster, recipe.keepingCount(marker.keepsCount()), chunkLiterals, monitor)
            .run(loaded.formula().withLastVariable((int) (marker.firstFresh() - 1)));
    int variables = Markers.variablesOfOutput(marker, result.lastVariable(), monitor);
    Count count = result.count();
    monitor.begin("write", 0);
    publisher.publish(
        result.blocks(),
        envelope.clauseOpening(),
        out -> FormulaWriter.reduced(out, envelope, marker, variables, count.clauses()));
    result.drop();
    return new Size(
        variables,
        count.clauses() + envelope.passedClauses(),
        count.literals() + envelope.passedLiterals());
  }
}
