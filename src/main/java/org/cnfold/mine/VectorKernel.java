package org.cnfold.mine;

import static jdk.incubator.vector.VectorOperators.BIT_COUNT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, one item a lane.
 *
 * <p>Without AVX-512 a vector population count takes many instructions. So carry-save adders first
 * compress seven words into three, of weights 1, 2 and 4 (Harley and Seal's method).
 */
final class VectorKernel implements BitsetKernel {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final int SWEEP_WORDS = 7;

  VectorKernel() {
    if (SPECIES.length() < 4) {
      throw new UnsupportedOperationException("the processor has no 256-bit vectors");
    }
  }

  @Override
  public void count(
      long[] bits,
      int items,
      int[] offsets,
      long[] masks,
      int words,
      long weight,
      long[] supports) {
    int whole = SPECIES.loopBound(items);
    int k = 0;
    for (; k + SWEEP_WORDS <= words; k += SWEEP_WORDS) {
      sweepSeven(bits, whole, offsets, masks, k, weight, supports);
    }
    for (; k < words; k++) {
      sweepOne(bits, whole, offsets[k], masks[k], weight, supports);
    }
    for (int item = whole; item < items; item++) {
      long count = 0;
      for (int word = 0; word < words; word++) {
        count += Long.bitCount(bits[offsets[word] + item] & masks[word]);
      }
      supports[item] += weight * count;
    }
  }

  private static void sweepSeven(
      long[] bits, int items, int[] offsets, long[] masks, int k, long weight, long[] supports) {
    for (int item = 0; item < items; item += SPECIES.length()) {
      LongVector a = load(bits, offsets[k] + item, masks[k]);
      LongVector b = load(bits, offsets[k + 1] + item, masks[k + 1]);
      LongVector c = load(bits, offsets[k + 2] + item, masks[k + 2]);
      LongVector twosA = carry(a, b, c);
      LongVector ones = sum(a, b, c);
      a = load(bits, offsets[k + 3] + item, masks[k + 3]);
      b = load(bits, offsets[k + 4] + item, masks[k + 4]);
      LongVector twosB = carry(a, b, ones);
      ones = sum(a, b, ones);
      a = load(bits, offsets[k + 5] + item, masks[k + 5]);
      b = load(bits, offsets[k + 6] + item, masks[k + 6]);
      LongVector twosC = carry(a, b, ones);
      LongVector count =
          sum(a, b, ones)
              .lanewise(BIT_COUNT)
              .add(sum(twosA, twosB, twosC).lanewise(BIT_COUNT).lanewise(LSHL, 1))
              .add(carry(twosA, twosB, twosC).lanewise(BIT_COUNT).lanewise(LSHL, 2));
      count
          .mul(weight)
          .add(LongVector.fromArray(SPECIES, supports, item))
          .intoArray(supports, item);
    }
  }

  private static void sweepOne(
      long[] bits, int items, int offset, long mask, long weight, long[] supports) {
    for (int item = 0; item < items; item += SPECIES.length()) {
      LongVector count = load(bits, offset + item, mask).lanewise(BIT_COUNT);
      count
          .mul(weight)
          .add(LongVector.fromArray(SPECIES, supports, item))
          .intoArray(supports, item);
    }
  }

  private static LongVector load(long[] bits, int index, long mask) {
    return LongVector.fromArray(SPECIES, bits, index).and(mask);
  }

  private static LongVector sum(LongVector a, LongVector b, LongVector c) {
    return a.lanewise(XOR, b).lanewise(XOR, c);
  }

  private static LongVector carry(LongVector a, LongVector b, LongVector c) {
    return a.and(b).or(a.lanewise(XOR, b).and(c));
  }
}
