package org.cnfold.solver;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The processes that one run starts, none of which outlives it. A hook covers SIGINT and SIGTERM.
 * For SIGKILL a small shell waits on a pipe, and cleans up when that breaks.
 */
public final class Children implements Closeable {
  /** Kills a tree of processes. Each is halted first, or it could start a child unseen. */
  private static final String STOP =
      """
      stop() {
        kill -STOP "$1"
        for child in $(cat /proc/"$1"/task/*/children || pgrep -P "$1"); do stop "$child"; done
        kill -KILL "$1"
      }
      """;

  /** Each line that it reads lists the live processes. Its argument is the run's private folder. */
  private static final String WATCHDOG =
      """
      trap '' HUP INT TERM
      while read -r line; do live=$line; done
      for process in $live; do stop "$process"; done
      rm -f "$1"/* && rmdir "$1"
      """;

  private final List<Process> live = new ArrayList<>();
  private final Thread hook = new Thread(this::end);
  private final @Nullable Process watchdog;
  private boolean ended;

  /** {@code folder} holds only this run's files. */
  public Children(Path folder) throws IOException {
    watchdog = Programs.find("/bin/sh").isPresent() ? shell(WATCHDOG, folder.toString()) : null;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private static Process shell(String script, String argument) throws IOException {
    List<String> command = new ArrayList<>();
    // In a session of its own, it survives a signal to the whole group.
    Programs.find("setsid").ifPresent(setsid -> command.add(setsid.toString()));
    command.addAll(List.of("/bin/sh", "-c", STOP + script, "cnfold-watchdog", argument));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("PATH", "/usr/bin:/bin");
    return builder.start();
  }

  synchronized Process start(ProcessBuilder builder) throws IOException {
    if (ended) {
      throw new IOException("the process is ending");
    }
    Process process = builder.start();
    live.add(process);
    tellWatchdog();
    process.getOutputStream().close();
    return process;
  }

  /** Kills the process and all that it started, and waits until it is gone. */
  synchronized void stop(Process process) {
    if (process.isAlive()) {
      kill(process);
    }
    await(process);
    live.remove(process);
    tellWatchdog();
  }

  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    try {
      await(shell("stop \"$1\"", Long.toString(process.pid())));
    } catch (IOException noShell) {
      // Then only a child that has just been started is missed.
    }
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Process.onExit would need the common pool, whose threads may all be our callers. */
  static void await(Process process) {
    boolean interrupted = false;
    while (process.isAlive()) {
      try {
        process.waitFor();
      } catch (InterruptedException later) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Stops every solver. */
  public synchronized void end() {
    ended = true;
    while (!live.isEmpty()) {
      stop(live.get(live.size() - 1));
    }
  }

  private void tellWatchdog() {
    StringBuilder line = new StringBuilder();
    live.forEach(process -> line.append(process.pid()).append(' '));
    try {
      if (watchdog != null) {
        watchdog
            .getOutputStream()
            .write(line.append('\n').toString().getBytes(StandardCharsets.US_ASCII));
        watchdog.getOutputStream().flush();
      }
    } catch (IOException watchdogWasKilled) {
      // The run goes on, and every other way of ending still cleans up.
    }
  }

  @Override
  public void close() {
    end();
    if (watchdog != null) {
      await(watchdog.destroyForcibly());
    }
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shutdownHasBegun) {
      // The hook finds nothing left to stop.
    }
  }
}
