package org.cnfold.pipeline;

import java.io.Serializable;
import java.util.OptionalLong;

/**
 * How large a pass's chunks are. The thread count has no say in this.
 *
 * @param literals the most literals in a chunk
 * @param bytes the most heap that folding one may take
 */
public record ChunkSize(int literals, long bytes) implements Serializable {
  // The heap that folding takes, with room for its tables to grow.
  private static final int BYTES_A_LITERAL = 48;
  private static final int BYTES_A_VARIABLE = 144;

  /** Beyond this, chunks gain little in size and lose in cache misses and in parallel work. */
  private static final int USUAL_LITERALS = 1 << 24;

  private static final int MOST_LITERALS = 1 << 27;

  /** The size for a formula of that many literals and variables, in {@code working} bytes. */
  public static ChunkSize of(long literals, int variables, OptionalLong wanted, long working) {
    long most = Math.min(wanted.orElse(USUAL_LITERALS), MOST_LITERALS);
    long wholeBytes = bytesFor(literals, Math.min(variables, literals));
    if (literals <= most && wholeBytes <= working) {
      return new ChunkSize((int) most, working);
    }
    // A chunk tends to have more variables for its literals than the whole formula has.
    long own = Math.min(Math.max(variables * 5L / 4, literals / 16), literals);
    long perLiteral = bytesFor(literals, own) / literals + 1;
    // Leave room for a second thread, unless the user asked for more.
    long share = wanted.isPresent() ? working : working / 2;
    long size = Math.min(most, share / perLiteral);
    return new ChunkSize((int) size, size * perLiteral > working / 2 ? working : working / 2);
  }

  static long bytesFor(long literals, long variables) {
    return literals * BYTES_A_LITERAL + variables * BYTES_A_VARIABLE;
  }
}
