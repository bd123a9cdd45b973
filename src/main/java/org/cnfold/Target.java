package org.cnfold;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.cnfold.dimacs.Dialect;
import org.cnfold.dimacs.FormulaWriter;
import org.cnfold.io.Output;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Monitor;
import org.cnfold.store.ClauseStore;
import org.jspecify.annotations.Nullable;

/** Where a result goes. Nothing is written until the whole input has been read. */
public final class Target {
  private final @Nullable Path path;
  private final OutputStream stream;
  private final String name;
  private final @Nullable Consumer<int[]> consumer;

  private Target(
      @Nullable Path path, OutputStream stream, String name, @Nullable Consumer<int[]> consumer) {
    this.path = path;
    this.stream = stream;
    this.name = name;
    this.consumer = consumer;
  }

  /**
   * Writes a file, which appears whole or not at all.
   *
   * @param path the file; a suffix such as {@code .xz} picks the compression
   * @return the target
   */
  public static Target of(Path path) {
    return new Target(path, OutputStream.nullOutputStream(), path.toString(), null);
  }

  /**
   * Writes to a stream, flushes it and leaves it open.
   *
   * @param stream takes the uncompressed bytes
   * @param name what messages call it
   * @return the target
   */
  public static Target of(OutputStream stream, String name) {
    return new Target(null, stream, name, null);
  }

  /**
   * Hands over the clauses of a plain CNF formula, without its comments.
   *
   * @param clauses takes each clause as a new array of DIMACS literals
   * @return the target
   */
  public static Target ofClauses(Consumer<int[]> clauses) {
    return new Target(null, OutputStream.nullOutputStream(), "the clauses", clauses);
  }

  static Target orNowhere(@Nullable Target target) {
    return target == null ? of(OutputStream.nullOutputStream(), "nowhere") : target;
  }

  @Nullable Path path() {
    return path;
  }

  Target requireBytes(String content) {
    if (consumer != null) {
      throw new BadOptionException(content + " needs a file or a stream.");
    }
    return this;
  }

  void requireRoomFor(Dialect dialect) {
    if (dialect != Dialect.CNF && consumer != null) {
      throw new BadOptionException(
          "clauses alone cannot hold " + dialect.title() + ": write to a file or a stream.");
    }
  }

  /** Gives the clauses to the writer, or else to the caller's consumer. */
  void write(ClauseStore clauses, FormulaWriter writer, Monitor monitor) throws IOException {
    monitor.begin("write", clauses.sweepUnits());
    Consumer<int[]> own = consumer;
    if (own == null) {
      clauses.forEach(writer, monitor);
      writer.finish();
    } else {
      clauses.forEach((all, from, to) -> own.accept(Arrays.copyOfRange(all, from, to)), monitor);
    }
  }

  Output open() throws IOException {
    return path == null ? Output.to(stream, name) : Output.to(path);
  }
}
