package org.cnfold.spark;

import java.util.Locale;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Adds up what the tasks cost, for {@code -v}. */
final class Usage extends SparkListener {
  private long tasks;
  private long failed;
  private long shuffledBytes;
  private long cpuNanos;

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    tasks++;
    failed += end.taskInfo().successful() ? 0 : 1;
    TaskMetrics metrics = end.taskMetrics();
    if (metrics != null) {
      shuffledBytes += metrics.shuffleWriteMetrics().bytesWritten();
      cpuNanos += metrics.executorCpuTime() + metrics.executorDeserializeCpuTime();
    }
  }

  synchronized String report() {
    return String.format(
        Locale.ROOT,
        "%d tasks, of which %d failed, took %.1f s of CPU time and shuffled %,d bytes",
        tasks,
        failed,
        (double) cpuNanos / 1e9,
        shuffledBytes);
  }
}
