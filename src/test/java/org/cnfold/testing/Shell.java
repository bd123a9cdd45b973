package org.cnfold.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs real processes. */
public final class Shell {
  private Shell() {}

  /** Starts a bash script in that folder, with the tests' JDK as JAVA_HOME. */
  public static Process start(Path folder, String script) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("bash", "-o", "pipefail", "-c", script);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // No recorder is to outlive a test.
    builder.environment().put("CNFOLD_CACHE", "wait");
    // The JVM announces these on standard error.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().remove("JDK_JAVA_OPTIONS");
    return builder.directory(folder.toFile()).start();
  }

  /** The JDKs to try the packaged program on: the tests' own, and 17 if that is installed too. */
  public static List<String> javaHomes() throws IOException {
    String older =
        run(
                Path.of("."),
                "source scripts/lib/jdk.sh; newest_java=17 locate_jdk javac && echo \"$JAVA_HOME\"")
            .out();
    return Stream.concat(Stream.of(System.getProperty("java.home")), older.lines())
        .distinct()
        .toList();
  }

  /** The project's launcher. Maven has just built the jar, so it is told not to. */
  public static Path launcher() throws IOException {
    run(Path.of("target"), "touch cnfold.jar.built").ok();
    return Path.of("scripts/cnfold").toAbsolutePath();
  }

  public static Run run(Path folder, String script) throws IOException {
    Process process = start(folder, script);
    process.getOutputStream().close();
    return finish(process);
  }

  /** Waits for the end of a process. */
  public static Run finish(Process process) {
    CompletableFuture<byte[]> err =
        CompletableFuture.supplyAsync(() -> all(process.getErrorStream()));
    String out = new String(all(process.getInputStream()), ISO_8859_1);
    return new Run(process.onExit().join().exitValue(), out, new String(err.join(), UTF_8));
  }

  private static byte[] all(InputStream stream) {
    try {
      return stream.readAllBytes();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
