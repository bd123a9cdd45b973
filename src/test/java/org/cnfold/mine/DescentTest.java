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
import org.cnfold.mine.kernel.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescentTest {
  private record Row(Set<Integer> items, int weight) {}

  private static final Objective SUB_CLAUSES = new Objective(1, 1, 2, 2);

  @ParameterizedTest
  @CsvSource({"12, 8, 0.6", "64, 20, 0.8", "129, 40, 0.5", "700, 50, 0.9", "1500, 900, 0.01"})
  void theResultIsClosedAndItsCoverAndGainAreRight(int rowCount, int items, double density) {
    Objective objective = new Objective(2, 1, 2, 2);
    Descent scalar = new Descent(Kernels.scalar().kernel());
    Descent vector = new Descent(Kernels.vector().kernel());
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      List<Row> rows = rows(new Random(seed), rowCount, items, density, 1 + seed % 3 * 7);
      Itemset best = descend(scalar, objective, rows, items + 1, 0);
      Itemset twin = descend(vector, objective, rows, items + 1, 0);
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
    assertArrayEquals(cover, IntStream.of(best.cover().toArray()).sorted().toArray());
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
    Descent descent = new Descent(Kernels.scalar().kernel());
    assertEquals(12, descend(descent, SUB_CLAUSES, rows, 8, 0).gain());
    assertEquals(0, descend(descent, SUB_CLAUSES, rows, 8, 12).gain());
  }

  @Test
  void anEmptyDatabaseHasNoItemset() {
    Descent descent = new Descent(Kernels.scalar().kernel());
    assertEquals(0, descend(descent, SUB_CLAUSES, List.of(), 1, 0).gain());
  }

  private static Itemset descend(
      Descent descent, Objective objective, List<Row> rows, int items, long floor) {
    Transactions database = new Transactions();
    database.reset(
        rows.stream().flatMap(row -> row.items().stream()).mapToInt(item -> item).toArray());
    int at = 0;
    for (Row row : rows) {
      database.add(at, at + row.items().size(), row.weight());
      at += row.items().size();
    }
    Itemset best = new Itemset();
    best.reset(floor);
    descent.allowItems(items);
    descent.run(database, objective, item -> item, best);
    return best;
  }

  /** Random rows that all hold a pivot, and a fifth of which share a planted itemset. */
  private static List<Row> rows(Random random, int count, int items, double density, int heaviest) {
    List<Integer> planted = random.ints(4, 0, items).boxed().toList();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      Set<Integer> held = new HashSet<>(random.nextInt(5) == 0 ? planted : List.of());
      IntStream.range(0, items).filter(item -> random.nextDouble() < density).forEach(held::add);
      held.add(items);
      rows.add(new Row(held, 1 + random.nextInt(heaviest)));
    }
    return rows;
  }
}
