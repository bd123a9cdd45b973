package org.cnfold.fold.greedy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.ChunkShare;
import org.cnfold.engine.Savings;
import org.cnfold.fold.FoldSettings;
import org.cnfold.mine.kernel.Kernels;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Lists;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreedyTest {
  private static Cnf fold(Cnf cnf, boolean keepCount, Kernels kernels, ChunkShare share) {
    Clauses clauses = Chunks.of(cnf);
    FoldSettings settings =
        new FoldSettings(new GreedyStrategy(), 2, 2, 2000, keepCount, kernels, 1, 0);
    Savings saved = new GreedyStrategy().fold(clauses, cnf.variables(), settings, share);
    assertEquals(cnf.literals() - clauses.literalCount(), saved.total());
    return Chunks.toCnf(clauses);
  }

  private static ChunkShare share(int freshLimit, int threads) {
    return new ChunkShare(freshLimit, 1, threads, Monitor.SILENT);
  }

  /** Three graphs, each with that share of the clauses (¬l ∨ R) for remainders of that length. */
  private static Cnf dense(long seed, int size, double density, int length) {
    Random random = new Random(seed);
    int span = size * (1 + length);
    List<List<Integer>> clauses = new ArrayList<>();
    for (int first = 1; first < 3 * span; first += span) {
      for (int pair = 0; pair < size * size; pair++) {
        int start = first + size + pair % size * length;
        List<Integer> clause =
            new ArrayList<>(IntStream.range(start, start + length).boxed().toList());
        clause.add(-first - pair / size);
        if (random.nextDouble() < density) {
          clauses.add(clause);
        }
      }
    }
    return new Cnf(3 * span, clauses);
  }

  @ParameterizedTest
  @CsvSource({"60, 0.8, 1, false", "60, 0.8, 1, true", "70, 0.65, 2, false", "70, 0.65, 3, true"})
  void denseRegionsResolveBackOnAnyKernelAndThreads(
      int size, double density, int length, boolean keepCount) {
    Cnf original = dense(size, size, density, length);
    Kernels kernels = Kernels.scalar();
    Cnf folded = fold(original, keepCount, kernels, share(10_000, 1));
    assertTrue(kernels.report().contains("% of the search"), kernels.report());
    assertTrue(folded.literals() < original.literals() * 3 / 4);
    assertEquals(original.clean(), folded.resolvedDownTo(original.variables()));
    assertEquals(folded, fold(original, keepCount, Kernels.vector(), share(10_000, 4)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 40, 365, 500})
  void regionsKeepToTheLimitOnFreshVariables(int limit) {
    Cnf original = dense(1, 60, 0.7, 1);
    Cnf folded = fold(original, false, Kernels.vector(), share(limit, 2));
    assertTrue(folded.highestUsed() <= original.variables() + limit);
    assertEquals(original.clean(), folded.resolvedDownTo(original.variables()));
  }

  @Test
  void repeatsGoEvenWhereNothingFolds() {
    List<List<Integer>> once = List.of(List.of(1, 2), List.of(3), List.of(1, 3, 4), List.of());
    Cnf twice = new Cnf(4, Stream.concat(once.stream(), once.stream()).toList());
    Cnf folded = fold(twice, false, Kernels.vector(), share(9, 1));
    assertEquals(4, folded.clauses().size());
    assertEquals(twice.clean(), folded.clean());
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 48})
  void tiesSplitParallelConstraintsAlikeHoweverTheyAreNumbered(int holes) {
    Cnf original = Shapes.scrambledTiles(Shapes.pigeonhole(holes + 1), 1, 1);
    Map<Integer, Integer> pigeons = new HashMap<>();
    original.clauses().stream()
        .filter(clause -> clause.size() > 2)
        .forEach(clause -> clause.forEach(variable -> pigeons.put(variable, clause.get(0))));
    // The pigeons that each fresh literal meets. Unrelated splits would hardly ever repeat one.
    Map<Integer, Set<Integer>> groups = new HashMap<>();
    for (List<Integer> clause :
        fold(original, false, Kernels.vector(), share(10_000, 1)).clauses()) {
      if (Math.abs(Lists.last(clause)) > original.variables()
          && pigeons.containsKey(-clause.get(0))) {
        groups
            .computeIfAbsent(Lists.last(clause), absent -> new HashSet<>())
            .add(pigeons.get(-clause.get(0)));
      }
    }
    List<Set<Integer>> splits = groups.values().stream().filter(group -> group.size() > 1).toList();
    long kinds = splits.stream().distinct().count();
    assertTrue(kinds < splits.size() / 2, kinds + " kinds among " + splits.size());
  }

  @Test
  void progressIsReportedInsideAChunk() {
    List<Long> steps = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void advance(long units) {
            steps.add(units);
          }
        };
    fold(dense(1, 300, 0.5, 1), false, Kernels.vector(), new ChunkShare(100_000, 1, 1, monitor));
    assertTrue(steps.stream().filter(units -> units > 0).count() > 2, steps::toString);
  }
}
