package generators;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Transaction databases. Items are numbered from 1, and rise within a row. */
public final class Baskets {
  private Baskets() {}

  /** Each row holds each item with probability {@code density}. */
  public static List<int[]> uniform(int rows, int items, double density, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> IntStream.rangeClosed(1, items).filter(item -> random.nextDouble() < density))
        .limit(rows)
        .map(IntStream::toArray)
        .toList();
  }

  /** Each row is {@code draws} draws in which item i has a chance near 1/i, as in shop data. */
  public static List<int[]> skewed(int rows, int items, int draws, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> IntStream.generate(() -> (int) StrictMath.pow(items + 1, random.nextDouble())))
        .limit(rows)
        .map(row -> row.limit(draws).sorted().distinct().toArray())
        .toList();
  }
}
