package org.cnfold.mine;

import static jdk.incubator.vector.VectorOperators.BIT_COUNT;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, one item a lane.
 *
 * <p>Without AVX-512 a vector population count takes many instructions. So carry-save adders keep
 * each bit's count in binary, and only one carry in eight words is counted (Harley and Seal).
 */
final class VectorKernel implements BitsetKernel {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final int STEP_WORDS = 8;

  /** A sweep reads this many words side by side, whose cache lines must stay in the L1 cache. */
  private static final int BLOCK_WORDS = 64;

  private record Block(int first, int end) {}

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
    int stepped = words - words % STEP_WORDS;
    for (int first = 0; first < stepped; first += BLOCK_WORDS) {
      int end = Math.min(first + BLOCK_WORDS, stepped);
      sweepBlock(bits, whole, offsets, masks, new Block(first, end), weight, supports);
    }
    for (int k = stepped; k < words; k++) {
      sweepWord(bits, whole, offsets[k], masks[k], weight, supports);
    }
    for (int item = whole; item < items; item++) {
      long count = 0;
      for (int k = 0; k < words; k++) {
        count += Long.bitCount(bits[offsets[k] + item] & masks[k]);
      }
      supports[item] += weight * count;
    }
  }

  // The adders are written out: the compiler stops inlining helpers here, and then boxes vectors.
  private static void sweepBlock(
      long[] bits,
      int items,
      int[] offsets,
      long[] masks,
      Block block,
      long weight,
      long[] supports) {
    for (int item = 0; item < items; item += SPECIES.length()) {
      LongVector ones = LongVector.zero(SPECIES);
      LongVector twos = ones;
      LongVector fours = ones;
      LongVector count = ones;
      for (int k = block.first(); k < block.end(); k += STEP_WORDS) {
        LongVector a = LongVector.fromArray(SPECIES, bits, offsets[k] + item).and(masks[k]);
        LongVector b = LongVector.fromArray(SPECIES, bits, offsets[k + 1] + item).and(masks[k + 1]);
        LongVector either = a.lanewise(XOR, b);
        LongVector twosA = a.and(b).or(either.and(ones));
        ones = either.lanewise(XOR, ones);
        a = LongVector.fromArray(SPECIES, bits, offsets[k + 2] + item).and(masks[k + 2]);
        b = LongVector.fromArray(SPECIES, bits, offsets[k + 3] + item).and(masks[k + 3]);
        either = a.lanewise(XOR, b);
        LongVector twosB = a.and(b).or(either.and(ones));
        ones = either.lanewise(XOR, ones);
        either = twosA.lanewise(XOR, twosB);
        LongVector foursA = twosA.and(twosB).or(either.and(twos));
        twos = either.lanewise(XOR, twos);
        a = LongVector.fromArray(SPECIES, bits, offsets[k + 4] + item).and(masks[k + 4]);
        b = LongVector.fromArray(SPECIES, bits, offsets[k + 5] + item).and(masks[k + 5]);
        either = a.lanewise(XOR, b);
        twosA = a.and(b).or(either.and(ones));
        ones = either.lanewise(XOR, ones);
        a = LongVector.fromArray(SPECIES, bits, offsets[k + 6] + item).and(masks[k + 6]);
        b = LongVector.fromArray(SPECIES, bits, offsets[k + 7] + item).and(masks[k + 7]);
        either = a.lanewise(XOR, b);
        twosB = a.and(b).or(either.and(ones));
        ones = either.lanewise(XOR, ones);
        either = twosA.lanewise(XOR, twosB);
        LongVector foursB = twosA.and(twosB).or(either.and(twos));
        twos = either.lanewise(XOR, twos);
        either = foursA.lanewise(XOR, foursB);
        count = count.add(foursA.and(foursB).or(either.and(fours)).lanewise(BIT_COUNT));
        fours = either.lanewise(XOR, fours);
      }
      count = count.add(count).add(fours.lanewise(BIT_COUNT));
      count = count.add(count).add(twos.lanewise(BIT_COUNT));
      count = count.add(count).add(ones.lanewise(BIT_COUNT));
      count
          .mul(weight)
          .add(LongVector.fromArray(SPECIES, supports, item))
          .intoArray(supports, item);
    }
  }

  private static void sweepWord(
      long[] bits, int items, int offset, long mask, long weight, long[] supports) {
    for (int item = 0; item < items; item += SPECIES.length()) {
      LongVector count =
          LongVector.fromArray(SPECIES, bits, offset + item).and(mask).lanewise(BIT_COUNT);
      count
          .mul(weight)
          .add(LongVector.fromArray(SPECIES, supports, item))
          .intoArray(supports, item);
    }
  }
}
