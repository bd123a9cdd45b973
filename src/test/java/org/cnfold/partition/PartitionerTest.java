package org.cnfold.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import generators.Families;
import generators.Tiler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.IntList;
import org.cnfold.message.Monitor;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.ParallelSweep;
import org.cnfold.store.Workspace;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionerTest {
  private static final int CAPACITY = 12_000;

  @TempDir private Path folder;

  /** Plans within that many bytes, checks the grouping's name, and returns the chunks. */
  private List<List<List<Integer>>> cut(Cnf cnf, long bytes, String grouping) throws IOException {
    try (Workspace workspace = new Workspace(folder)) {
      ClauseStore store = new ClauseStore(workspace, 5000);
      for (List<Integer> clause : cnf.clauses()) {
        store.accept(
            clause.stream().sorted(Comparator.comparing(Math::abs)).mapToInt(l -> l).toArray(),
            0,
            clause.size());
      }
      ParallelSweep sweep = new ParallelSweep(store, 3, Monitor.SILENT);
      Partitioner.Choice choice =
          new Partitioner(bytes)
              .plan(sweep, cnf.variables(), CAPACITY, workspace, new ArrayList<>());
      assertEquals(grouping, choice.rating().name());
      List<List<List<Integer>>> chunks =
          Stream.<List<List<Integer>>>generate(ArrayList::new)
              .limit(choice.rating().chunks())
              .toList();
      fill(chunks, choice, store);
      assertEquals(cnf.clauses().size(), chunks.stream().mapToInt(List::size).sum());
      chunks.forEach(chunk -> assertTrue(new Cnf(0, chunk).literals() <= CAPACITY));
      return chunks;
    }
  }

  private static void fill(
      List<List<List<Integer>>> chunks, Partitioner.Choice choice, ClauseStore store)
      throws IOException {
    for (int i = 0; choice instanceof Partitioner.InPlace cuts && i < chunks.size(); i++) {
      List<List<Integer>> own = chunks.get(i);
      cuts.order()
          .chunk(i)
          .forEach((all, from, to) -> own.add(Arrays.stream(all, from, to).boxed().toList()));
    }
    for (int i = 0; choice instanceof Partitioner.ByGroups groups && i < store.blocks(); i++) {
      Clauses block = store.reader().read(i);
      IntList targets = groups.packing().chunksOf(i, block);
      for (int at = 0; at < block.size(); at++) {
        chunks
            .get(targets.get(at))
            .add(Arrays.stream(block.array(), block.start(at), block.end(at)).boxed().toList());
      }
    }
  }

  /** The share of negative pairs whose literals each have that many of them in the pair's chunk. */
  private static double shareWhole(List<List<List<Integer>>> chunks, int degree) {
    long whole = 0;
    long all = 0;
    for (List<List<Integer>> chunk : chunks) {
      Map<Integer, Long> counts =
          chunk.stream()
              .filter(clause -> clause.size() == 2 && Collections.max(clause) < 0)
              .flatMap(List::stream)
              .collect(Collectors.groupingBy(literal -> literal, Collectors.counting()));
      whole +=
          counts.values().stream()
              .filter(count -> count % degree == 0)
              .mapToLong(count -> count)
              .sum();
      all += counts.values().stream().mapToLong(count -> count).sum();
    }
    return (double) whole / all;
  }

  @ParameterizedTest
  @CsvSource({"0, file order", "5, overlap classes"})
  void cliquesReachOneChunkWhole(long seed, String grouping) throws IOException {
    assertEquals(
        1,
        shareWhole(
            cut(Shapes.scrambledTiles(Shapes.atMostOne(30), 120, seed), 1 << 24, grouping), 29));
  }

  /** Each literal is so frequent that even a shuffled order gives every chunk dozens of it. */
  @Test
  void soTheyDoWhereChunksAreFew() throws IOException {
    List<List<Integer>> clauses = new ArrayList<>(Shapes.atMostOne(8).clauses());
    IntStream.range(9, 600).forEach(variable -> clauses.add(List.of(1, 2, variable)));
    Cnf tiles = Shapes.scrambledTiles(new Cnf(599, clauses), 18, 5);
    assertEquals(1, shareWhole(cut(tiles, 1 << 24, "overlap classes"), 7));
  }

  @Test
  void soTheyDoWhereATableOfTheVariablesDoesNotFit() throws IOException {
    // 60,000 variables, and room for 40,959.
    Cnf tiles = Shapes.scrambledTiles(Shapes.atMostOne(6), 10_000, 5);
    double share = shareWhole(cut(tiles, 1 << 18, "overlap classes"), 5);
    assertTrue(share > 0.85, share + " of the pairs");
  }

  @ParameterizedTest
  @CsvSource({"0, file order", "5, cliques"})
  void soTheyDoWhereEachLiteralIsInThree(long seed, String grouping) throws IOException {
    Cnf latin = Cnf.parse(new Tiler(Families.latinSquare(20), 1, seed).text());
    double share = shareWhole(cut(latin, 1 << 24, grouping), 19);
    assertTrue(share > 0.9, share + " of the pairs");
  }

  @Test
  void aGroupingThatWasUsedGivesWayToANearlyEqualOne() {
    Partitioner partitioner = new Partitioner(1 << 20);
    List<PlanRating> plans =
        List.of(
            new PlanRating("a", 1.2, 1, 9),
            new PlanRating("b", 1.3, 1, 9),
            new PlanRating("c", 9, 1, 9));
    List<String> chosen =
        Stream.generate(() -> partitioner.choose(plans, plan -> plan).name()).limit(3).toList();
    assertEquals(List.of("a", "b", "a"), chosen);
  }
}
