package org.cnfold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.cnfold.core.BadInputException;
import org.cnfold.core.ClauseSink;
import org.cnfold.core.IntList;
import org.cnfold.core.Monitor;
import org.cnfold.io.Envelope;
import org.cnfold.io.FormulaReader;
import org.cnfold.io.Input;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** Where a formula comes from. Files and streams may be compressed, and in any dialect. */
public final class Source {
  private static final int CLAUSES_A_HEARTBEAT = 1 << 16;

  private final @Nullable Path path;
  private final Reading reading;

  @FunctionalInterface
  private interface Reading {
    Envelope read(Options options, Workspace workspace, Monitor monitor, ClauseSink sink)
        throws IOException;
  }

  private Source(@Nullable Path path, Reading reading) {
    this.path = path;
    this.reading = reading;
  }

  /**
   * Reads a file.
   *
   * @param path the file
   * @return the source
   */
  public static Source of(Path path) {
    return new Source(path, parsing(Input.of(path)));
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param stream the bytes
   * @param name what messages call it
   * @return the source
   */
  public static Source of(InputStream stream, String name) {
    return new Source(null, parsing(Input.of(stream, name)));
  }

  /**
   * Reads clauses from memory, once and without changing them.
   *
   * @param variables fresh variables come after this one, and after all that the clauses use
   * @param clauses DIMACS literals, with no closing 0
   * @return the source
   */
  public static Source of(int variables, Iterable<int[]> clauses) {
    return new Source(null, (_, _, monitor, sink) -> copy(variables, clauses, monitor, sink));
  }

  private static Reading parsing(Input input) {
    return (options, workspace, monitor, sink) -> {
      monitor.begin("read", input.size());
      return FormulaReader.read(
          input, options.readOptions(), workspace, options.budget(), monitor, sink);
    };
  }

  private static Envelope copy(
      int declared, Iterable<int[]> clauses, Monitor monitor, ClauseSink sink) throws IOException {
    monitor.begin("read", 0);
    IntList lent = new IntList();
    int variables = Math.max(0, declared);
    long number = 0;
    for (int[] clause : clauses) {
      if (++number % CLAUSES_A_HEARTBEAT == 0) {
        monitor.advance(CLAUSES_A_HEARTBEAT);
      }
      for (int literal : clause) {
        if (literal == 0 || literal == Integer.MIN_VALUE) {
          throw new BadInputException("clause " + number + ": " + literal + " is not a literal.");
        }
        variables = Math.max(variables, Math.abs(literal));
      }
      lent.clear();
      lent.addAll(clause, 0, clause.length);
      sink.accept(lent.array(), 0, lent.size());
    }
    return Envelope.plain(variables);
  }

  @Nullable Path path() {
    return path;
  }

  Envelope read(Options options, Workspace workspace, Monitor monitor, ClauseSink sink)
      throws IOException {
    return reading.read(options, workspace, monitor, sink);
  }
}
