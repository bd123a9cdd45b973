package org.cnfold.fold.greedy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.cnfold.testing.Cnf;
import org.junit.jupiter.api.Test;

class InertClausesTest {
  @Test
  void onlyAClauseThatSharesNoPairIsLeftOut() {
    int inert = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<List<Integer>> clauses = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        int length = i % 20 == 0 ? 6 : random.nextInt(2, 5);
        clauses.add(random.ints(1, 90).distinct().limit(length).boxed().toList());
      }
      BitSet foldable = InertClauses.allBut(Chunks.of(new Cnf(90, clauses)), 180);
      for (int i = foldable.nextClearBit(0); i < 200; i = foldable.nextClearBit(i + 1)) {
        List<Integer> clause = clauses.get(i);
        assertTrue(clause.size() > 2);
        assertEquals(
            1,
            clauses.stream()
                .filter(
                    other ->
                        other.size() > 2 && other.stream().filter(clause::contains).count() > 1)
                .count());
        inert++;
      }
    }
    assertTrue(inert > 200, "only " + inert + " clauses were left out");
  }
}
