package org.cnfold.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.TaskCompletionListener;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Workspace;

/**
 * A running Spark, and the memory that its settings give a task. Nothing here depends on which
 * executors are alive, since it shapes the result.
 *
 * @param working the heap that one task may fill with its arrays
 * @param owned whether closing this stops Spark
 */
record Cluster(JavaSparkContext spark, long working, boolean owned) implements AutoCloseable {
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*\\d+\\s*,\\s*\\d+\\s*,\\s*(\\d+)\\s*]");

  private static final Pattern LOCAL = Pattern.compile("local\\[\\s*(\\d+)\\s*(,.*)?]");

  static Cluster start(Optional<String> master) {
    SparkConf conf = new SparkConf().setAppName("cnfold");
    // Many clusters default to Kryo, which cannot write records. It has no edge on arrays of ints.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    master.ifPresent(conf::setMaster);
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.executor.cores", "1")
        // Every task reads a table from a few executors, which must not draw them all there.
        .setIfMissing("spark.locality.wait", "0s");
    java.util.regex.Matcher workers = LOCAL_CLUSTER.matcher(conf.get("spark.master"));
    if (workers.matches()) {
      conf.setIfMissing("spark.executor.memory", workers.group(1) + "m");
    }
    JavaSparkContext spark = new JavaSparkContext(conf);
    long heap =
        spark.isLocal()
            ? Runtime.getRuntime().maxMemory()
            : conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
    int cores =
        spark.isLocal() ? localCores(spark.master()) : conf.getInt("spark.executor.cores", 1);
    int tasks = Math.max(1, cores / conf.getInt("spark.task.cpus", 1));
    // The rest is for Spark's own buffers, and for the collector.
    return new Cluster(spark, heap / 5 * 3 / tasks, true);
  }

  /** Spark's default parallelism would not do: it may be set to a number of partitions. */
  static int localCores(String master) {
    java.util.regex.Matcher threads = LOCAL.matcher(master);
    if (threads.matches()) {
      return Integer.parseInt(threads.group(1));
    }
    return master.equals("local") ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** Temporary files in one of Spark's local folders, on the driver or on an executor. */
  static Workspace workspace() {
    // Spark's Utils.getLocalDir would do, but its signature differs between versions.
    Path folder = SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].toPath();
    return new Workspace(folder, "spark.local.dir");
  }

  /** The same for the running task, with which it closes. */
  static Workspace workspaceOfTask() {
    Workspace workspace = workspace();
    TaskCompletionListener cleanUp =
        context -> {
          try {
            workspace.close();
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        };
    TaskContext.get().addTaskCompletionListener(cleanUp);
    return workspace;
  }

  /** What the parser may use. */
  MemoryBudget budget() {
    return MemoryBudget.forHeap(working);
  }

  /** The ints that a partition should hold, unless one chunk is larger. */
  long partitionInts() {
    return Math.min(working / 64, 1 << 26);
  }

  /** The length of a split of a file of that many bytes. */
  long splitBytes(long fileBytes) {
    long most = Math.min(working / 8, 1 << 28);
    long usual = Math.min(Math.max(Arithmetic.ceilDiv(fileBytes, 4), 1 << 22), most);
    long chosen = spark.getConf().getSizeAsBytes("spark.cnfold.splitBytes", usual);
    return Math.max(chosen, fileBytes / OrderedShuffle.MOST_BOXES + 1);
  }

  @Override
  public void close() {
    if (owned) {
      spark.close();
    }
  }
}
