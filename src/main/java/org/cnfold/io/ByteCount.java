package org.cnfold.io;

import java.io.Serializable;

/**
 * The size of a formula's file. Both counts are 0 for clauses that stay in memory.
 *
 * @param text without compression
 * @param stored as it lies in the file or goes through the stream
 */
public record ByteCount(long text, long stored) implements Serializable {
  public static final ByteCount NONE = new ByteCount(0, 0);
}
