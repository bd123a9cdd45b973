package org.cnfold.mine.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cnfold.mine.DenseDescent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BitsetKernelTest {
  private static final int[] WIDTHS = {0, 1, 3, 7, 8, 9, 31, 32, 33, 67, 300};

  private final Random random = new Random(1);

  static Stream<BitsetKernel> kernels() {
    return Stream.of(new ScalarKernel(), new VectorKernel());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void countsAgreeWithOneBitAtATime(BitsetKernel kernel) {
    for (int columns : WIDTHS) {
      for (int words = 0; words < 12; words++) {
        BitMatrix matrix = new BitMatrix();
        matrix.reset(columns, columns + 1);
        int[] masks = new int[words];
        for (int word = 0; word < words; word++) {
          matrix.addWord(1);
          Arrays.setAll(matrix.word(word), column -> random.nextInt());
          masks[word] = mask();
        }
        int from = random.nextInt(words / 3 + 1);
        int weight = random.nextInt(-15, 16);
        // One more than is counted, to catch a write past the end.
        int[] supports = random.ints(columns + 1, 0, 1000).toArray();
        int[] expected = supports.clone();
        for (int column = 0; column < columns; column++) {
          for (int row = 32 * from; row < 32 * words; row++) {
            expected[column] +=
                weight * ((matrix.word(row / 32)[column] & masks[row / 32]) >>> row & 1);
          }
        }
        kernel.count(matrix, masks, from, words, weight, supports);
        assertArrayEquals(expected, supports, columns + " columns, " + words + " words");
      }
    }
  }

  /** From full to empty. */
  private int mask() {
    return random.ints(random.nextInt(8)).reduce(-1, (one, other) -> one & other);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theGreatestKeyNamesTheLowestColumnOfGreatestSupport(BitsetKernel kernel) {
    for (int columns : new int[] {1, 7, 33, 300}) {
      int[] supports = random.ints(columns, 1, 9).toArray();
      int[] ranks = IntStream.range(0, columns).map(DenseDescent::rankOf).toArray();
      List<Integer> all = IntStream.of(supports).boxed().toList();
      int key = kernel.greatestKey(supports, ranks, columns);
      assertEquals(all.indexOf(Collections.max(all)), DenseDescent.columnOf(key));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aRowCountsForEachOfItsSubsets(BitsetKernel kernel) {
    int[][] one = new int[2][BitsetKernel.SUBSETS];
    int[][] other = new int[2][BitsetKernel.SUBSETS];
    kernel.enterRow(0b101, 3, 16, one[0], one[1]);
    kernel.enterRow(0b10000001, 4, 32, other[0], other[1]);
    kernel.enterBlock(one[0], one[1], other[0], other[1]);
    Map<Integer, Integer> supports = Map.of(0, 7, 1, 7, 4, 3, 5, 3, 128, 4, 129, 4);
    Map<Integer, Integer> lacks = Map.of(0, 48, 1, 48, 4, 16, 5, 16, 128, 32, 129, 32);
    for (int subset = 0; subset < BitsetKernel.SUBSETS; subset++) {
      assertEquals(supports.getOrDefault(subset, 0), other[0][subset]);
      assertEquals(lacks.getOrDefault(subset, 0), other[1][subset]);
    }
  }
}
