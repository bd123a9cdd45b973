package org.cnfold.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.cnfold.cli.Arguments;
import org.cnfold.cli.Command;
import org.cnfold.cli.Console;
import org.cnfold.cli.ExitCodes;
import org.cnfold.cli.Option;
import org.cnfold.cli.Program;
import org.cnfold.core.BadOptionException;

/** The {@code cnfold-spark} command, which is also the class for {@code spark-submit}. */
public final class SparkMain implements Command {
  private static final Map<Option, String> REFUSED =
      new EnumMap<>(
          Map.of(
              Option.MEMORY,
                  "Set spark.executor.memory, or SPARK_DRIVER_MEMORY for a local master.",
              Option.THREADS, "Choose the cores with --master, as in local[4].",
              Option.TMP_DIR, "Set spark.local.dir.",
              Option.PROOF, "A proof is derived on one machine: use cnfold reduce.",
              Option.PROOF_FORMAT, "A proof is derived on one machine: use cnfold reduce.",
              Option.REPORT, "Pass -v, or read Spark's event log."));

  SparkMain() {}

  public static void main(String[] args) {
    System.exit(Program.onStandardStreams().run(new SparkMain(), "cnfold-spark", args));
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        "cnfold-spark",
        "Fold a formula as cnfold reduce does, on Apache Spark. -o is required.",
        List.of(new File("IN", true, "A path or a Hadoop URI. Plain CNF is read in parallel.")),
        List.of(
            Option.OUTPUT,
            Option.MASTER,
            Option.METHOD,
            Option.MIN_SUPPORT,
            Option.MIN_SIZE,
            Option.MAXIMAL,
            Option.EFFORT,
            Option.CHUNK_LITERALS,
            Option.KERNEL,
            Option.KEEP_COUNT,
            Option.FIRST_FRESH,
            Option.STRICT,
            Option.IGNORE_HEADER,
            Option.STRIP_COMMENTS,
            Option.QUIET,
            Option.VERBOSE),
        List.of(
            "cnfold-spark formula.cnf -o smaller.cnf",
            "cnfold-spark hdfs:///in.cnf -o hdfs:///out.cnf.zst --master yarn"));
  }

  @Override
  public List<Option> hidden() {
    return List.copyOf(REFUSED.keySet());
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    for (Map.Entry<Option, String> refusal : REFUSED.entrySet()) {
      if (arguments.has(refusal.getKey())) {
        throw new BadOptionException(
            refusal.getKey().longName() + " does not apply on Spark. " + refusal.getValue());
      }
    }
    String input = arguments.file(0);
    String output = arguments.text(Option.OUTPUT).orElse(Arguments.STANDARD);
    if (input.isEmpty() || output.isEmpty()) {
      throw new BadOptionException("a file name is empty.");
    }
    if (input.equals(Arguments.STANDARD) || output.equals(Arguments.STANDARD)) {
      throw new BadOptionException(
          "executors cannot use standard input or output. Name two files: IN -o OUT.");
    }
    SparkReduction reduction = new SparkReduction(arguments, console);
    Usage usage = new Usage();
    try (Cluster cluster = Cluster.start(arguments.text(Option.MASTER))) {
      cluster.spark().sc().addSparkListener(usage);
      reduction.run(cluster, input, output);
    } catch (IOException | UncheckedIOException | BadOptionException failure) {
      throw failure;
    } catch (Exception | FSError failure) {
      // Scala throws SparkException without declaring it.
      throw explain(failure);
    }
    console.detail(usage.report());
    return ExitCodes.DONE;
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
