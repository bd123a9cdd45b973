package org.cnfold.pipeline;

import java.io.IOException;
import org.cnfold.dimacs.Envelope;
import org.cnfold.dimacs.Marker;
import org.cnfold.dimacs.ReadOptions;
import org.cnfold.io.ByteCount;
import org.cnfold.message.Monitor;

/**
 * Where a reduction reads and writes.
 *
 * @param <C> how its {@link Engine} keeps clauses
 */
public interface Endpoints<C> {
  /**
   * An input that has been read.
   *
   * @param envelope all but the foldable clauses
   * @param written those as they were written
   * @param formula those in normal form
   * @param bytes the whole input's
   */
  record Loaded<C>(Envelope envelope, Count written, Stage<C> formula, ByteCount bytes) {
    /** For an input that one reader took in whole. */
    public Loaded(Envelope envelope, Count written, Stage<C> formula) {
      this(envelope, written, formula, envelope.bytes());
    }
  }

  Loaded<C> read(ReadOptions options, Monitor monitor) throws IOException;

  /** Writes the reduced formula, under a header of that many variables. */
  ByteCount write(Stage<C> result, Envelope envelope, Marker marker, int variables, Monitor monitor)
      throws IOException;

  /** The most that this machine's temporary files held at once. */
  long peakDiskBytes();
}
