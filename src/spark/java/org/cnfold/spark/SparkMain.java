package org.cnfold.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Settings;
import org.cnfold.cli.Arguments;
import org.cnfold.cli.Command;
import org.cnfold.cli.Command.Name;
import org.cnfold.cli.Console;
import org.cnfold.cli.ExitCodes;
import org.cnfold.cli.Option;
import org.cnfold.cli.OptionTable;
import org.cnfold.cli.Program;
import org.cnfold.job.ReduceOptions;
import org.cnfold.job.ResultOptions;
import org.cnfold.job.report.RunReport;
import org.cnfold.job.report.Summary;

/** The {@code cnfold-spark} command, which is also the class for {@code spark-submit}. */
public final class SparkMain implements Command {
  private final Function<Optional<String>, Cluster> starter;

  /** {@code starter} gives the cluster of a master. */
  SparkMain(Function<Optional<String>, Cluster> starter) {
    this.starter = starter;
  }

  public static void main(String[] args) {
    int code = Program.onStandardStreams().run(new SparkMain(Cluster::start), args);
    // In YARN's cluster mode, any exit from the driver is recorded as a failure.
    if (code != ExitCodes.DONE) {
      System.exit(code);
    }
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        Name.SPARK,
        "Reduce or simplify a formula as cnfold does, on Apache Spark. -o is required.",
        List.of(new File("IN", true, "A path or a Hadoop URI. Plain CNF is read in parallel.")),
        List.of(
            "cnfold-spark formula.cnf -o smaller.cnf",
            "cnfold-spark circuit.cnf -o smaller.cnf --simplify --map circuit.map",
            "cnfold-spark hdfs:///in.cnf -o hdfs:///out.cnf.zst --master yarn"));
  }

  @Override
  public Map<String, String> refused() {
    String local = "A proof is derived on one machine: use cnfold reduce or cnfold simplify.";
    return new TreeMap<>(
        Map.of(
            "--memory", "Set spark.executor.memory, or SPARK_DRIVER_MEMORY for a local master.",
            "--threads", "Choose the cores with --master, as in local[4].",
            "--tmp-dir", "Set spark.local.dir.",
            "--proof", local,
            "--proof-format", local));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    String input = arguments.file(0);
    String output = arguments.output();
    Optional<String> json = arguments.get(OptionTable.REPORT);
    Optional<String> map = arguments.get(OptionTable.MAP);
    Optional<String> keep = arguments.get(OptionTable.KEEP_FROM);
    if (Stream.of(Optional.of(input), Optional.of(output), json, map, keep)
        .anyMatch(Optional.of("")::equals)) {

      throw new BadOptionException("a file name is empty.");
    }
    if (input.equals(Arguments.STANDARD) || output.equals(Arguments.STANDARD)) {
      throw new BadOptionException(
          "executors cannot use standard input or output. Name two files: IN -o OUT.");
    }
    // The options are checked before Spark takes its seconds to start.
    boolean prints = json.equals(Optional.of(Arguments.STANDARD));
    Settings settings =
        arguments
            .settings(console)
            .with(ResultOptions.REPORT, prints ? console.target(Arguments.STANDARD) : null);
    checkSimplifying(arguments, settings.isOn(ReduceOptions.SIMPLIFY));

    Usage usage = new Usage();
    try (Cluster cluster = starter.apply(arguments.get(OptionTable.MASTER))) {
      cluster.spark().sc().addSparkListener(usage);
      Function<String, HadoopFile> file =
          name -> HadoopFile.of(name, cluster.spark().hadoopConfiguration());
      RunReport report =
          SparkJob.run(
              cluster,
              new SparkJob.Places(
                  file.apply(input),
                  file.apply(output),
                  map.map(file).orElse(null),
                  prints ? null : json.map(file).orElse(null),
                  keep.map(file).orElse(null)),
              settings);
      console.notice(Summary.of(report));
    } catch (IOException | UncheckedIOException | BadOptionException failure) {
      throw failure;
    } catch (Exception | FSError failure) {
      // Scala throws SparkException without declaring it.
      throw explain(failure);
    }
    console.detail(usage.report());
    return ExitCodes.DONE;
  }

  private static void checkSimplifying(Arguments arguments, boolean simplifies) {
    for (Option<String> file : List.of(OptionTable.MAP, OptionTable.KEEP_FROM)) {
      if (simplifies && arguments.get(file).equals(Optional.of(Arguments.STANDARD))) {
        throw new BadOptionException(file.longName() + " must be a file here.");
      }
    }
    if (!simplifies && arguments.get(OptionTable.MAP).isPresent()) {
      throw new BadOptionException("--map needs --simplify. A reduced formula needs no map.");
    }
    if (!simplifies
        && (arguments.get(OptionTable.KEEP).isPresent()
            || arguments.get(OptionTable.KEEP_FROM).isPresent())) {
      throw new BadOptionException(
          "--keep and --keep-from need --simplify. Reducing keeps every variable.");
    }
  }

  private static IOException explain(Throwable failure) {
    Throwable cause = ExceptionUtils.getRootCause(failure);
    String reason =
        Objects.requireNonNullElse(cause.getMessage(), cause.toString())
            .lines()
            .findFirst()
            .orElse("");
    if (reason.startsWith("Could not parse Master URL")) {
      throw new BadOptionException(
          "--master takes a URL such as local[4], spark://HOST:PORT or yarn. " + reason + ".");
    }
    String advice =
        cause instanceof OutOfMemoryError
            ? "Give the executors more memory, or lower --chunk-literals."
            : "CNFOLD_SPARK_LOG=warn shows Spark's log.";
    return new IOException("the run on Spark failed: " + reason + "\n" + advice, failure);
  }
}
