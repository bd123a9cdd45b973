package org.cnfold.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.cnfold.Listener;
import org.cnfold.Source;
import org.cnfold.Target;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.Input;
import org.cnfold.io.Output;

/** The standard streams. Results go to standard output, and all else to standard error. */
public final class Console implements Listener {
  static final String INPUT_NAME = "standard input";
  static final String OUTPUT_NAME = "standard output";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final ProgressLine progress;
  private boolean quiet;
  private boolean verbose;

  /** {@code terminal} tells whether standard error is one. */
  Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = err;
    progress = new ProgressLine(err, terminal, System::nanoTime);
  }

  synchronized void configure(Arguments arguments) {
    quiet = arguments.has(OptionTable.QUIET);
    verbose = arguments.has(OptionTable.VERBOSE);
  }

  InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  Input input(String name) {
    return name.equals(Arguments.STANDARD)
        ? Input.of(in, INPUT_NAME)
        : Input.of(Arguments.path(name));
  }

  /** Opens the target of {@code -o}, which must not be the input. */
  Output output(Arguments arguments) throws IOException {
    String name = arguments.output();
    DistinctFiles.require(pathOfInput(arguments.file(0)), pathOfOutput(name));
    if (name.equals(Arguments.STANDARD)) {
      return Output.to(out, OUTPUT_NAME);
    }
    return Output.to(Arguments.path(name));
  }

  /** Standard input may be a redirected file. */
  static Path pathOfInput(String name) {
    return Arguments.path(name.equals(Arguments.STANDARD) ? "/dev/stdin" : name);
  }

  /** So may standard output. */
  static Path pathOfOutput(String name) {
    return Arguments.path(name.equals(Arguments.STANDARD) ? "/dev/stdout" : name);
  }

  /** Writes a short result to standard output. */
  public void print(String text) throws IOException {
    try (Output output = Output.to(out, OUTPUT_NAME)) {
      output.stream().write(text.getBytes(StandardCharsets.UTF_8));
      output.commit();
    }
  }

  Source source(String name) {
    return name.equals(Arguments.STANDARD)
        ? Source.of(in, INPUT_NAME)
        : Source.of(Arguments.path(name));
  }

  /** The target of that name, which must not be the input. */
  Target target(String name, String input) {
    DistinctFiles.require(pathOfInput(input), pathOfOutput(name));
    return name.equals(Arguments.STANDARD)
        ? Target.of(out, OUTPUT_NAME)
        : Target.of(Arguments.path(name));
  }

  /** Prints a message whatever the options say. File names cannot steer the terminal through it. */
  synchronized void say(String message) {
    progress.clear();
    StringBuilder line = new StringBuilder("cnfold: ");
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
