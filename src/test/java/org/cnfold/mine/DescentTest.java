package org.cnfold.mine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescentTest {
  private record Row(Set<Integer> items, int weight) {}

  @ParameterizedTest
  @CsvSource({"12, 8, 0.6", "64, 20, 0.8", "129, 40, 0.5", "700, 50, 0.9", "1500, 900, 0.01"})
  void theResultIsClosedAndItsCoverAndGainAreRight(int rowCount, int items, double density) {
    Objective objective = new Objective(2, 1, 2, 2);
    Descent scalar = new Descent(objective, Kernels.scalar());
    Descent vector = new Descent(objective, Kernels.vector());
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      List<Row> rows = rows(new Random(seed), rowCount, items, density, 1 << seed % 4 * 2);
      Itemset best = descend(scalar, rows, items, 0);
      Itemset twin = descend(vector, rows, items, 0);
      assertArrayEquals(best.items().toArray(), twin.items().toArray());
      assertEquals(scalar.work(), vector.work());
      if (best.gain() > 0) {
        found++;
        check(best, rows);
      }
    }
    assertTrue(found >= 10, "only " + found + " descents found an itemset");
  }

  private static void check(Itemset best, List<Row> rows) {
    List<Integer> items = IntStream.of(best.items().toArray()).boxed().sorted().toList();
    int[] cover =
        IntStream.range(0, rows.size())
            .filter(r -> rows.get(r).items().containsAll(items))
            .toArray();
    assertArrayEquals(cover, best.cover().toArray());
    Set<Integer> closure = new TreeSet<>(rows.get(cover[0]).items());
    IntStream.of(cover).forEach(row -> closure.retainAll(rows.get(row).items()));
    assertEquals(List.copyOf(closure), items);
    long support = IntStream.of(cover).mapToLong(row -> rows.get(row).weight()).sum();
    assertEquals(support * (items.size() - 1) - 2L * items.size() - 1, best.gain());
    assertTrue(cover.length >= 2 && items.size() >= 2);
  }

  @Test
  void theBestPrefixMayLieBelowAWorseOne() {
    List<Row> rows = new ArrayList<>();
    rows.addAll(Collections.nCopies(7, new Row(Set.of(0, 1), 1)));
    rows.add(new Row(Set.of(0, 1, 2), 1));
    rows.addAll(Collections.nCopies(3, new Row(Set.of(0, 1, 2, 3, 4, 5, 6, 7), 1)));
    // The gains on the way down are 11 - 3, then 2 * 4 - 4, then 7 * 3 - 9.
    Descent descent = new Descent(new Objective(1, 1, 2, 2), Kernels.scalar());
    assertEquals(12, descend(descent, rows, 8, 0).gain());
    assertEquals(0, descend(descent, rows, 8, 12).gain());
  }

  @Test
  void anEmptyDatabaseHasNoItemset() {
    Descent descent = new Descent(new Objective(1, 1, 2, 2), Kernels.scalar());
    assertEquals(0, descend(descent, List.of(), 1, 0).gain());
  }

  private static Itemset descend(Descent descent, List<Row> rows, int items, long floor) {
    Transactions database = new Transactions();
    for (Row row : rows) {
      int[] array = row.items().stream().mapToInt(Integer::intValue).sorted().toArray();
      database.add(array, 0, array.length, row.weight());
    }
    Itemset best = new Itemset();
    descent.run(database, items, item -> item, floor, best);
    return best;
  }

  /** Random rows, a fifth of which share a planted itemset. */
  private static List<Row> rows(Random random, int count, int items, double density, int heaviest) {
    List<Integer> planted = random.ints(4, 0, items).boxed().toList();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      Set<Integer> held = new HashSet<>(random.nextInt(5) == 0 ? planted : List.of());
      IntStream.range(0, items).filter(_ -> random.nextDouble() < density).forEach(held::add);
      rows.add(new Row(held, 1 + random.nextInt(heaviest)));
    }
    return rows;
  }
}
