package org.cnfold.mine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BitsetKernelTest {
  static Stream<BitsetKernel> kernels() {
    return Stream.of(new ScalarKernel(), VectorLoader.load());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void countsAgreeWithOneBitAtATimeForEveryTailAndForEmptySets(BitsetKernel kernel) {
    Random random = new Random(1);
    for (int items : new int[] {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 67}) {
      for (int words : new int[] {0, 1, 2, 3, 4, 6, 7, 8, 13, 14, 15, 16, 31, 32, 33, 70}) {
        int kind = random.nextInt(4);
        long[] bits =
            random.longs((long) (items + 1) * (words + 1)).map(w -> word(w, kind)).toArray();
        long[] masks = random.longs(words + 1).map(w -> word(w, random.nextInt(6))).toArray();
        int[] offsets =
            random.ints(words + 1, 0, words + 1).map(row -> row * (items + 1)).toArray();
        long weight = random.nextBoolean() ? -1 : 1L << random.nextInt(34);
        // One more than is counted, to catch a write past the end.
        long[] supports = random.longs(items + 1, 0, 1000).toArray();
        long[] expected = supports.clone();
        for (int item = 0; item < items; item++) {
          for (int bit = 0; bit < words * Long.SIZE; bit++) {
            int k = bit / Long.SIZE;
            expected[item] += weight * ((bits[offsets[k] + item] & masks[k]) >>> bit & 1);
          }
        }
        kernel.count(bits, items, offsets, masks, words, weight, supports);
        assertArrayEquals(expected, supports, items + " items, " + words + " words");
      }
    }
  }

  /** Empty, full or random. */
  private static long word(long random, int kind) {
    return kind == 0 ? 0 : kind == 1 ? -1 : random;
  }
}
