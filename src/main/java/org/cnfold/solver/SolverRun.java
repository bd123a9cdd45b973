package org.cnfold.solver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cnfold.Answer;
import org.cnfold.io.Input;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Messages;
import org.cnfold.message.Monitor;
import org.cnfold.store.MemoryBudget;
import org.cnfold.store.Workspace;

/** One solver at work on one file. What it prints goes to files in the workspace. */
public final class SolverRun {
  /** CryptoMiniSat's exit code at a limit. */
  private static final int INDETERMINATE = 15;

  private static final int SIGNALLED = 128;
  private static final int QUOTED_BYTES = 1 << 10;

  private final Solver solver;
  private final Children children;
  private final Path printed;
  private final Path errors;
  private final Path second;
  private final Process process;

  /** Starts the solver, through no shell. */
  public SolverRun(
      Solver solver, Solver.Need need, Path formula, Workspace workspace, Children children)
      throws IOException {
    this.solver = solver;
    this.children = children;
    printed = workspace.namedFile(formula.getFileName() + ".out");
    errors = workspace.namedFile(formula.getFileName() + ".err");
    second = workspace.namedFile(formula.getFileName() + ".proof");
    try {
      process =
          children.start(
              new ProcessBuilder(solver.call(need, formula, second))
                  .redirectOutput(printed.toFile())
                  .redirectError(errors.toFile()));
    } catch (IOException cause) {
      throw new IOException(
          "cannot start "
              + solver.name()
              + ": "
              + Objects.requireNonNullElse(cause.getCause(), cause).getMessage(),
          cause);
    }
  }

  public String name() {
    return solver.name();
  }

  /** Waits until the solver has ended, or was stopped. */
  public SolverRun awaitEnd() {
    Children.await(process);
    return this;
  }

  /** Its proof, once it has answered that there is no model. */
  public Path proof() throws IOException {
    if (Files.size(second) == 0 && solver.kind() == Solver.Kind.OTHER) {
      throw new IOException(name() + " wrote no proof to the file in its last argument.");
    }
    return second;
  }

  /** What it answered, once it is done; empty if it gave up. A crash is an error. */
  public Optional<SolverAnswer> answer(MemoryBudget budget) throws IOException {
    children.stop(process);
    int code = process.exitValue();
    if (code == INDETERMINATE && solver.kind() == Solver.Kind.CRYPTOMINISAT) {
      return Optional.empty();
    }
    if (Stream.of(Answer.values()).noneMatch(status -> Answers.exitCode(status) == code)) {
      throw failure(
          code > SIGNALLED
              ? "was killed by signal " + (code - SIGNALLED)
              : "failed with exit code " + code);
    }
    Path file = solver.kind() == Solver.Kind.MINISAT ? second : printed;
    // Told to be quiet, CaDiCaL prints nothing at a limit.
    if (code == 0 && solver.kind() == Solver.Kind.CADICAL && Files.size(file) == 0) {
      return Optional.empty();
    }
    SolverAnswer answer = read(file, budget);
    if (!agrees(code, answer.status())) {
      throw failure("printed " + Answers.words(answer.status()) + " but exited with " + code);
    }
    return answer.status() == Answer.UNKNOWN ? Optional.empty() : Optional.of(answer);
  }

  private SolverAnswer read(Path file, MemoryBudget budget) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return SolverAnswer.read(Input.of(in, "the output of " + name()), budget, Monitor.SILENT);
    } catch (BadInputException unreadable) {
      throw blame(unreadable);
    }
  }

  // Many solvers always exit 0, and clasp exits 30 whenever its search is complete.
  private static boolean agrees(int code, Answer status) {
    boolean hasModel = status == Answer.SATISFIABLE || status == Answer.OPTIMUM;
    return code == 0
        || (code == Answers.exitCode(Answer.UNSATISFIABLE)
            ? status == Answer.UNSATISFIABLE
            : hasModel);
  }

  /** The solver's fault, without the advice that suits an answer which the user supplied. */
  public IOException blame(BadInputException fault) {
    String cause = String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    return new IOException(cause + "\nTry another --solver, or other options for it.", fault);
  }

  private IOException failure(String what) throws IOException {
    String words = lastLine(Files.size(errors) > 0 ? errors : printed);
    return new IOException(
        name()
            + " "
            + what
            + (words.isEmpty() ? "." : ". It last said: " + Messages.printable(words)));
  }

  private static String lastLine(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - QUOTED_BYTES));
      String tail = new String(in.readNBytes(QUOTED_BYTES), StandardCharsets.UTF_8).strip();
      return tail.substring(tail.lastIndexOf('\n') + 1);
    }
  }
}
