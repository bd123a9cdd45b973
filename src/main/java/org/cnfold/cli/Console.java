package org.cnfold.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.cnfold.batch.SetListener;
import org.cnfold.cli.host.ProgressLine;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.Output;
import org.cnfold.message.BadOptionException;
import org.cnfold.report.Version;
import org.cnfold.store.Shutdown;

/** The standard streams. Results go to standard output, and all else to standard error. */
public final class Console implements SetListener {
  static final String OUTPUT_PATH = "/dev/stdout";

  private static final String INPUT_NAME = "standard input";
  private static final String OUTPUT_NAME = "standard output";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final ProgressLine progress;
  private final boolean typing;
  private boolean quiet;
  private boolean verbose;

  /** {@code terminal} tells whether standard error is one, and {@code typing} standard input. */
  Console(InputStream in, OutputStream out, PrintStream err, boolean terminal, boolean typing) {
    this.typing = typing;
    this.in = in;
    this.out = out;
    this.err = err;
    progress = new ProgressLine(err, terminal, System::nanoTime);
  }

  synchronized void configure(Arguments arguments) {
    quiet = arguments.has(OptionTable.QUIET);
    verbose = arguments.has(OptionTable.VERBOSE);
  }

  /** Standard input may be a redirected file. */
  static Path pathOfInput(String name) {
    return Arguments.path(name.equals(Arguments.STANDARD) ? "/dev/stdin" : name);
  }

  /** So may standard output. */
  static Path pathOfOutput(String name) {
    return Arguments.path(name.equals(Arguments.STANDARD) ? OUTPUT_PATH : name);
  }

  /** Writes a short result to standard output. */
  public void print(String text) throws IOException {
    write(text.getBytes(StandardCharsets.UTF_8));
  }

  private void write(byte[] bytes) throws IOException {
    try (Output output = Output.to(out, OUTPUT_NAME)) {
      output.stream().write(bytes);
      output.finish();
    }
  }

  void printVersion() throws IOException {
    print("cnfold " + Version.current() + "\n");
  }

  FormulaSource source(String name) {
    if (typing && name.equals(Arguments.STANDARD)) {
      say(
          "reading from the terminal. End with Ctrl-D, or press Ctrl-C and name a file. See --help.");
    }
    return name.equals(Arguments.STANDARD)
        ? FormulaSource.of(in, INPUT_NAME)
        : FormulaSource.of(Arguments.path(name));
  }

  /** A source that nobody could type. */
  FormulaSource binarySource(String name) {
    if (typing && name.equals(Arguments.STANDARD)) {
      throw new BadOptionException(
          "packed data is not read from a terminal. Name a file, or pipe it in.");
    }
    return source(name);
  }

  /** The target of that name, which must not be the input. */
  FormulaTarget target(String name, String input) {
    DistinctFiles.require(pathOfInput(input), pathOfOutput(name));
    // Opened again, a redirected file would have two positions, and one result overwrite another.
    return name.equals(Arguments.STANDARD) || name.equals(OUTPUT_PATH) || name.equals("/dev/fd/1")
        ? FormulaTarget.of(out, OUTPUT_NAME)
        : FormulaTarget.of(Arguments.path(name));
  }

  /** Prints a message whatever the options say. File names cannot steer the terminal through it. */
  synchronized void say(String message) {
    show("cnfold: ", message);
  }

  /** Shows a solver's line, a character to a byte, if {@code -v} asks for it. */
  synchronized void relay(String line) {
    if (verbose) {
      show(
          "",
          new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
              .replace('\t', ' '));
    }
  }

  /** Writes such a line to standard output, as the solver did. */
  void pass(String line) {
    try {
      write(line.concat("\n").getBytes(StandardCharsets.ISO_8859_1));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A program that calls a solver may take anything on standard error for a failure. */
  synchronized void beQuiet() {
    quiet = !verbose;
  }

  private void show(String opening, String message) {
    progress.clear();
    StringBuilder line = new StringBuilder(opening);
    for (int i = 0; i < message.length(); i++) {
      char next = message.charAt(i);
      line.append(Character.isISOControl(next) && next != '\n' ? '?' : next);
    }
    err.println(line);
  }

  synchronized void clearProgress() {
    progress.clear();
  }

  @Override
  public synchronized void progress(String name, long units, long allUnits) {
    if (!quiet) {
      progress.show(name, units, allUnits);
    }
  }

  @Override
  public synchronized void progressOfSet(int finished, int files, double share) {
    if (!quiet) {
      progress.showSet(finished, files, share);
    }
  }

  @Override
  public void failure(String message) {
    // After a signal, errors only come from the clean-up.
    if (!Shutdown.hasBegun()) {
      say(message);
    }
  }

  @Override
  public void warning(String message) {
    say("warning: " + message);
  }

  @Override
  public synchronized void notice(String message) {
    if (!quiet) {
      say(message);
    }
  }

  @Override
  public synchronized boolean wantsDetails() {
    return verbose;
  }

  @Override
  public synchronized void detail(String message) {
    if (verbose) {
      say(message);
    }
  }
}
