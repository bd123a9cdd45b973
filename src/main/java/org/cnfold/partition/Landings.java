package org.cnfold.partition;

import java.util.Arrays;

/** Where a sample of literals lands, which rates a way to cut a formula. */
final class Landings {
  private static final int SAMPLE = 1 << 16;

  /** Beyond this, only a sampled literal that is in a large share of all clauses adds more. */
  static final int MOST = 2 * SAMPLE;

  private Landings() {}

  /** The bound for {@link #isSampled} in a formula of that many literals. */
  static long bound(long literals) {
    return (1L << 32) / (literals / SAMPLE + 1);
  }

  static boolean isSampled(int literal, long bound) {
    return Integer.toUnsignedLong(literal * 0x9E3779B1) < bound;
  }

  static long of(int literal, int chunk) {
    return (long) literal << 32 | chunk;
  }

  /** Sorts the landings, and rates them. */
  static PlanRating rate(String name, int chunks, long[] landings) {
    Arrays.sort(landings);
    // Each literal counts as often as it occurs, since the frequent ones make the folds.
    long total = 0;
    long company = 0;
    for (int start = 0, end; start < landings.length; start = end) {
      int own = 1;
      int together = 1;
      company++;
      for (end = start + 1;
          end < landings.length && landings[end] >> 32 == landings[start] >> 32;
          end++) {
        own += landings[end] == landings[end - 1] ? 0 : 1;
        together = landings[end] == landings[end - 1] ? together + 1 : 1;
        company += 2L * together - 1;
      }
      total += (long) own * (end - start);
    }
    double spread = landings.length == 0 ? 1 : (double) total / landings.length;
    return new PlanRating(name, spread, (double) company / Math.max(1, landings.length), chunks);
  }
}
