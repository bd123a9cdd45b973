package org.cnfold.cnf.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.io.output.CountingOutputStream;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.io.ByteCount;
import org.cnfold.io.Output;
import org.cnfold.io.Place;
import org.cnfold.io.WriteOptions;
import org.cnfold.io.compress.Compression;
import org.cnfold.io.compress.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * Where a result goes: a file, a stream, or a caller's consumer of clauses.
 *
 * @param descriptor leads to the file behind a stream, if that may be redirected
 * @param mustBeNew whether it fails if a file of that name appears meanwhile
 */
public record FormulaTarget(
    @Nullable Path path,
    OutputStream stream,
    String name,
    @Nullable Path descriptor,
    @Nullable Consumer<int[]> consumer,
    boolean mustBeNew) {

  /** Writes a file, which appears whole or not at all. */
  public static FormulaTarget of(Path path) {
    return new FormulaTarget(
        path, OutputStream.nullOutputStream(), path.toString(), null, null, false);
  }

  public static FormulaTarget ofNew(Path path) {
    return new FormulaTarget(
        path, OutputStream.nullOutputStream(), path.toString(), null, null, true);
  }

  /** Writes to a stream, flushes it and leaves it open. */
  public static FormulaTarget of(OutputStream stream, String name) {
    return of(stream, name, null);
  }

  public static FormulaTarget of(OutputStream stream, String name, @Nullable Path descriptor) {
    return new FormulaTarget(null, stream, name, descriptor, null, false);
  }

  /** Hands over the clauses of a plain CNF formula, without its comments. */
  public static FormulaTarget ofClauses(Consumer<int[]> clauses) {
    return new FormulaTarget(
        null, OutputStream.nullOutputStream(), "the clauses", null, clauses, false);
  }

  public @Nullable Place place() {
    return Place.of(path, descriptor, name);
  }

  public FormulaTarget requireBytes(String content) {
    if (consumer != null) {
      throw new BadOptionException(content + " needs a file or a stream.");
    }
    return this;
  }

  public void requireRoomFor(Envelope formula) {
    boolean isCnf = formula.dialect() == Dialect.CNF;
    if (consumer != null && (!isCnf || formula.passedClauses() > 0)) {
      throw new BadOptionException(
          "clauses alone cannot hold "
              + (isCnf ? "XOR lines" : formula.dialect().title())
              + ": write to a file or a stream.");
    }
  }

  /** Writes a formula to what {@link #open} gave, and finishes that. */
  public ByteCount write(
      Formula<ClauseStore> formula, Layout layout, Output out, int threads, Monitor monitor)
      throws IOException {
    ClauseStore clauses = formula.clauses();
    CountingOutputStream text = new CountingOutputStream(out.stream());
    Consumer<int[]> own = consumer;
    if (own == null) {
      Formula.write(formula, layout, text, threads, monitor);
    } else {
      monitor.begin("write", clauses.sweepUnits());
      clauses.forEach((all, from, to) -> own.accept(Arrays.copyOfRange(all, from, to)), monitor);
    }
    out.finish();
    return new ByteCount(text.getByteCount(), out.storedBytes());
  }

  /** A packed file may have any name that promises no other format. */
  public void requireRoomForPacked() {
    Compression named =
        path == null || Compression.of(name) == Compression.CFZ
            ? Compression.NONE
            : Compression.ofOutput(name);
    if (named != Compression.NONE) {
      throw new BadOptionException(
          "cannot write %s as %s: the suffix of a packed file is .cfz."
              .formatted(Messages.printable(name), named.suffix()));
    }
  }

  /** With the compression that its name asks for. */
  public Output open(Encoding encoding, WriteOptions options) throws IOException {
    return open(path == null ? Compression.NONE : Compression.ofOutput(name), encoding, options);
  }

  public Output open(Compression compression, Encoding encoding, WriteOptions options)
      throws IOException {
    return path == null
        ? Output.to(stream, name, compression, encoding)
        : Output.to(path, compression, encoding, mustBeNew ? options.asNew() : options);
  }
}
