package org.cnfold.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** Temporary paths that must go even if SIGINT or SIGTERM ends the process. */
public final class Leftovers {
  private static final Deque<Path> PATHS = new ArrayDeque<>();
  private static boolean hooked;
  private static boolean ending;

  private Leftovers() {}

  /** Makes a file or a folder. */
  @FunctionalInterface
  public interface Maker {
    Path make() throws IOException;
  }

  /** Makes a path and remembers it, with no gap in which a signal could strand it. */
  public static synchronized Path track(Maker maker) throws IOException {
    if (!hooked) {
      hooked = true;
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(Leftovers::deleteAll));
      } catch (IllegalStateException shutdownHasBegun) {
        ending = true;
      }
    }
    if (ending) {
      throw new IOException("the process is ending");
    }
    Path path = maker.make();
    PATHS.push(path);
    return path;
  }

  /** Deletes a tracked path, if it is still there, and forgets it. */
  public static synchronized void delete(Path path) throws IOException {

    Files.deleteIfExists(path);
    PATHS.remove(path);
  }

  /** Some steps that belong together. */
  @FunctionalInterface
  public interface Steps {
    void run() throws IOException;
  }

  /** Runs the steps so that a signal comes before all of them or after. */
  public static synchronized void undisturbed(Steps steps) throws IOException {
    if (ending) {
      throw new IOException("the process is ending");
    }
    steps.run();
  }

  /** Whether a signal or an exit is ending the process. */
  public static synchronized boolean ending() {
    return ending;
  }

  // Newest first, so that a folder is empty when its turn comes.
  private static synchronized void deleteAll() {
    ending = true;
    for (Path path : PATHS) {
      try {
        Files.deleteIfExists(path);
      } catch (IOException ignored) {
        // Nobody is left to tell, and a later run clears abandoned folders.
      }
    }
  }
}
