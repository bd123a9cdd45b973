package org.cnfold.fold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SieveTest {
  @Test
  void itKeepsEveryHashThatCameTwiceAndFewOthers() {
    int[] hashes = new Random(1).ints(20_000).toArray();
    System.arraycopy(hashes, 0, hashes, 19_000, 1_000);
    Sieve sieve = new Sieve(hashes.length);
    sieve.add(hashes, hashes.length);
    int[] owners = IntStream.range(0, hashes.length).toArray();
    int kept = sieve.keepRecurring(hashes, owners, hashes.length);
    assertEquals(
        2_000, Arrays.stream(owners, 0, kept).filter(i -> i < 1_000 || i >= 19_000).count());
    assertTrue(kept < 4_000, kept + " were kept");
  }
}
