package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Lists;
import org.cnfold.testing.Proofs;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GoalSolveTest {
  private static final List<String> GOAL = List.of("--goal", "solve");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {10, 11, 17, 64})
  void anAtMostOneIsFoldedAllTheWayDown(int size) {
    Cnf original = Shapes.scrambledTiles(Shapes.atMostOne(size), 1, size);
    Cnf reduced = Run.reduce(original, GOAL);
    assertEquals(3 * size - 6, reduced.clauses().size());
    assertEquals(original.clean(), reduced.resolvedDownTo(size));
  }

  /**
   * Each fresh variable sums up some pigeons in one hole. Aligned, every hole has the same sets.
   */
  @ParameterizedTest
  @CsvSource({"7, 1", "9, 2", "12, 3", "21, 4"})
  void everyHoleSplitsThePigeonsAlikeHoweverTheyAreNumbered(int pigeons, long seed) {
    Cnf original = Shapes.scrambledTiles(Shapes.pigeonhole(pigeons), 1, seed);
    Map<Integer, Set<List<Integer>>> pigeonsOf = new HashMap<>();
    original.clauses().stream()
        .filter(clause -> clause.size() > 2)
        .forEach(pigeon -> pigeon.forEach(variable -> pigeonsOf.put(variable, Set.of(pigeon))));
    Cnf reduced = Run.reduce(original, GOAL);
    Map<Set<List<Integer>>, Integer> holes = new HashMap<>();
    for (int fresh : reduced.usedAbove(original.variables())) {
      Set<List<Integer>> below = new HashSet<>();
      for (List<Integer> clause : reduced.clauses()) {
        if (Lists.last(clause) == -fresh) {
          below.addAll(pigeonsOf.get(Math.abs(clause.get(0))));
        }
      }
      pigeonsOf.put(fresh, below);
      holes.merge(below, 1, Integer::sum);
    }
    assertEquals(Collections.nCopies(pigeons - 4, pigeons - 1), List.copyOf(holes.values()));
  }

  @Test
  void smallIsolatedFoldsAreLeftAlone() {
    for (Cnf tile : List.of(Shapes.small(1), Shapes.atMostOne(6), Shapes.sharedSubClause(6))) {
      Cnf original = Shapes.scrambledTiles(tile, 5, 1);
      assertTrue(Run.reduce(original).literals() < original.literals());
      assertEquals(original, Run.reduce(original, GOAL));
    }
  }

  @Test
  void aSmallLatinSquareIsLeftAloneButATwoWayPigeonholeIsNot() {
    Cnf square = exactlyOnes(9, 3);
    assertEquals(square, Run.reduce(square, GOAL));
    assertEquals(18 * (1 + 3 * 9 - 6), Run.reduce(exactlyOnes(9, 2), GOAL).clauses().size());
    assertEquals(3 * 400 * (1 + 3 * 20 - 6), Run.reduce(exactlyOnes(20, 3), GOAL).clauses().size());
  }

  @Test
  void aSquareIsLeftAloneWithFurtherConflictsAndHoweverItIsNumbered() {
    List<List<Integer>> clauses = new ArrayList<>(exactlyOnes(9, 3).clauses());
    // As a quasigroup's law does, these make cliques that are no lines.
    for (int one = 0; one < 9; one++) {
      for (int other = 0; other < one; other++) {
        clauses.add(List.of(-1 - 10 * one, -1 - 10 * other));
      }
    }
    for (long seed = 1; seed <= 3; seed++) {
      Cnf square = Shapes.scrambledTiles(new Cnf(729, clauses), 1, seed);
      assertEquals(square, Run.reduce(square, GOAL));
    }
  }

  /** Exactly one variable is true on each line of a grid with that many dimensions. */
  private static Cnf exactlyOnes(int order, int dimensions) {
    int cells = (int) Math.pow(order, dimensions);
    List<List<Integer>> clauses = new ArrayList<>();
    for (int stride = 1; stride < cells; stride *= order) {
      for (int first = 0; first < cells; first++) {
        int step = stride;
        if (first / stride % order == 0) {
          List<Integer> line = Stream.iterate(first + 1, v -> v + step).limit(order).toList();
          clauses.add(line);
          for (List<Integer> pair : Shapes.atMostOne(order).clauses()) {
            clauses.add(pair.stream().map(literal -> -line.get(-literal - 1)).toList());
          }
        }
      }
    }
    return new Cnf(cells, clauses);
  }

  @Test
  void theSearchForCliquesCanBeCancelled() {
    Random random = new Random(1);
    List<int[]> edges = new ArrayList<>();
    for (List<Integer> pair : Shapes.atMostOne(400).clauses()) {
      if (random.nextInt(10) > 0) {
        edges.add(new int[] {pair.get(0), pair.get(1)});
      }
    }
    Listener inTheSearch =
        new Listener() {
          @Override
          public boolean isCancelled() {
            return Arrays.toString(new Throwable().getStackTrace()).contains("AtMostOnes");
          }
        };
    Options options = Options.builder().goal(Goal.SOLVE).listener(inTheSearch).build();
    assertThrows(
        CancellationException.class,
        () -> Cnfold.reduce(Source.of(400, edges), Target.ofClauses(clause -> {}), options));
  }

  @Test
  void aLargeFoldIsMade() {
    assertEquals(2 * 40 + 5, Run.reduce(Shapes.sharedSubClause(40), GOAL).literals());
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 400, 1 << 20})
  void thePromisesHoldAndUntouchedClausesStayAsTheyStood(int chunk) throws IOException {
    int folded = 0;
    for (int seed = 0; seed < 24; seed++) {
      Cnf original =
          seed % 3 == 0
              ? Shapes.scrambledTiles(Shapes.pigeonhole(11), 2, seed)
              : Shapes.mixed(seed);
      List<Object> options =
          List.of("--goal=solve", "--chunk-literals", chunk, "--max-fresh", seed * 9);
      ProofFormat format = ProofFormat.values()[seed / 3 % 3];
      Path proof = folder.resolve("proof");
      Cnf reduced = Run.reduce(original, options, "--proof", proof, "--proof-format", format);
      assertEquals(original.clean(), reduced.resolvedDownTo(original.variables()));
      assertTrue(
          reduced.literals() <= original.literals()
              && reduced.variables() <= original.variables() + seed * 9);
      assertEquals(reduced, Run.reduce(original, options, "--threads=1", "--kernel=scalar"));
      Proofs.assertDerives(original, reduced, proof, format);
      Iterator<List<Integer>> rest = original.clauses().iterator();
      for (List<Integer> clause : reduced.clauses()) {
        if (clause.stream().allMatch(literal -> Math.abs(literal) <= original.variables())) {
          assertTrue(skipsTo(rest, clause), () -> clause + " is out of order");
        }
      }
      folded += reduced.variables() > original.variables() ? 1 : 0;
    }
    assertTrue(chunk < 400 || folded >= 6, folded + " folded");
  }

  private static boolean skipsTo(Iterator<List<Integer>> originals, List<Integer> clause) {
    while (originals.hasNext()) {
      List<Integer> next = originals.next();
      if (next.equals(clause)
          || (next.size() > clause.size() && Set.copyOf(next).equals(Set.copyOf(clause)))) {
        return true;
      }
    }
    return false;
  }

  @Test
  void theCountCanBeKept() {
    Cnf reduced = Run.reduce(Shapes.atMostOne(11), GOAL, "--keep-count");
    assertTrue(reduced.variables() > 11);
    assertEquals(12, Solvers.models(reduced).size());
  }

  @Test
  void thePapersMethodsHaveNoSuchGoal() {
    Run.of("reduce", GOAL, "--method", "cnf2red").failed(2, "--method all");
  }
}
