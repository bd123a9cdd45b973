package org.cnfold.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cnfold.clause.Clauses;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionerTest {
  private static Clauses normalised(Cnf cnf) {
    Clauses clauses = new Clauses();
    for (List<Integer> clause : cnf.clauses()) {
      clause.stream().sorted(Comparator.comparing(Math::abs)).forEach(clauses::addLiteral);
      clauses.endClause();
    }
    return clauses;
  }

  @ParameterizedTest
  @CsvSource({"0, lowest variable", "5, overlap classes"})
  void cliquesReachOneChunkWhole(long seed, String grouping) throws IOException {
    Cnf tiles = Shapes.scrambledTiles(Shapes.atMostOne(30), 40, seed);
    Clauses clauses = normalised(tiles);
    Plan plan = new Partitioner(1 << 24).plan(clauses, tiles.variables(), tiles.literals(), 4000);
    assertEquals(grouping, plan.rating().name());
    long[] sizes = new long[plan.packing().chunks()];
    Map<Integer, Set<Integer>> chunksOfLiteral = new HashMap<>();
    clauses.forEach(
        (literals, from, to) -> {
          int chunk = plan.packing().chunkOf(literals, from, to);
          sizes[chunk] += to - from;
          // Only a tie between two cliques has a positive literal.
          for (int i = from; i < to && literals[from] < 0 && literals[from + 1] < 0; i++) {
            chunksOfLiteral.computeIfAbsent(literals[i], _ -> new HashSet<>()).add(chunk);
          }
        });
    assertTrue(Arrays.stream(sizes).allMatch(size -> size <= 4000), Arrays.toString(sizes));
    assertTrue(chunksOfLiteral.values().stream().allMatch(chunks -> chunks.size() == 1));
  }

  @Test
  void aGroupingThatWasUsedGivesWayToANearlyEqualOne() {
    Partitioner partitioner = new Partitioner(1 << 20);
    List<PlanRating> plans =
        List.of(
            new PlanRating("a", 1.2, 9), new PlanRating("b", 1.3, 9), new PlanRating("c", 9, 9));
    List<String> chosen =
        Stream.generate(() -> partitioner.choose(plans, plan -> plan).name()).limit(3).toList();
    assertEquals(List.of("a", "b", "a"), chosen);
  }
}
