package generators;

import java.util.Random;

/** A seeded permutation of {@code [0, size)} that needs no table. Seed 0 gives the identity. */
final class Shuffle {
  private static final int ROUNDS = 4;

  private final long size;
  private final long mask;
  private final int shift;
  private final long[] keys;

  Shuffle(long size, long seed) {
    this.size = size;
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, size - 1));
    mask = -1L >>> -bits;
    shift = (bits + 1) / 2;
    keys = new Random(seed ^ size << 20).longs(seed == 0 ? 0 : ROUNDS).toArray();
  }

  // Adding, multiplying by an odd number and xor-shifting each permute the numbers under the mask.
  // Following the cycle until it comes back below the size permutes those.
  long apply(long index) {
    long value = index;
    do {
      for (long key : keys) {
        value = ((value + (key >>> 32)) * (key | 1)) & mask;
        value ^= value >>> shift;
      }
    } while (value >= size);
    return value;
  }
}
