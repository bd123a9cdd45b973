package org.cnfold.fold.paper;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkShare;
import org.cnfold.engine.Savings;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.FoldTask;
import org.cnfold.fold.Strategy;
import org.cnfold.mine.kernel.Kernels;
import org.cnfold.testing.Lists;
import org.junit.jupiter.api.Test;

class PaperMethodsTest {
  private static final int LAST = 100;
  private static final int X = LAST + 1;
  private static final int Y = LAST + 2;
  private static final Strategy MINING4SAT = new Mining4Sat(false);
  private static final Strategy CNF2RED = new Cnf2Red(false);

  private final List<String> details = new ArrayList<>();

  @Test
  void foldsASubClauseFromThePapersThresholdsOn() {
    for (int[] least : new int[][] {{2, 4}, {3, 3}, {4, 2}}) {
      int n = least[0];
      int k = least[1];
      assertEquals(k + n + 1 + k, size(fold(sharing(1, n, k, 20), MINING4SAT)));
      assertEquals(sharing(1, n, k - 1, 20), fold(sharing(1, n, k - 1, 20), MINING4SAT));
    }
  }

  @Test
  void reducesMoreWithClosedItemsetsThanWithMaximalOnes() {
    Set<Set<Integer>> formula = sharing(1, 5, 4, 20);
    formula.addAll(sharing(1, 2, 4, 30));
    Set<Set<Integer>> closed = new HashSet<>(Set.of(Set.of(Y, 3, 4, 5, -X), Set.of(1, 2, -Y)));
    Set<Set<Integer>> maximal = sharing(1, 2, 4, 30);
    maximal.add(Set.of(1, 2, 3, 4, 5, -X));
    for (int i = 0; i < 4; i++) {
      closed.addAll(Set.of(Set.of(X, 20 + i), Set.of(Y, 30 + i)));
      maximal.add(Set.of(X, 20 + i));
    }
    assertEquals(closed, fold(formula, MINING4SAT));
    assertEquals(maximal, fold(formula, new Mining4Sat(true)));
  }

  @Test
  void usesOnlyOneOfThePapersTwoOverlappingItemsets() {
    Set<Set<Integer>> formula = sharing(1, 4, 2, 20);
    formula.addAll(Set.of(Set.of(1, 2, 3, 30), Set.of(2, 3, 4, 31)));
    Set<Set<Integer>> folded = fold(formula, settings(MINING4SAT, 3, 3, false), LAST, 9);
    assertEquals(size(formula) - 2, size(folded));
    assertEquals(X, highest(folded));
  }

  @Test
  void putsTheFreshVariableIntoItemsetsThatContainTheFoldedOne() {
    Set<Set<Integer>> formula = sharing(1, 3, 20, 20);
    formula.addAll(sharing(1, 5, 3, 50));
    assertTrue(fold(formula, MINING4SAT).contains(Set.of(X, 4, 5, -Y)));
  }

  @Test
  void honoursTheThresholds() {
    Set<Set<Integer>> formula = sharing(1, 3, 5, 20);
    assertEquals(formula, fold(formula, settings(MINING4SAT, 6, 2, false), LAST, 9));
    assertEquals(formula, fold(formula, settings(MINING4SAT, 2, 4, false), LAST, 9));
    assertEquals(X, highest(fold(formula, settings(MINING4SAT, 5, 3, false), LAST, 9)));
  }

  @Test
  void leavesBinaryClausesToCnf2red() {
    assertEquals(clique(12), fold(clique(12), MINING4SAT));
    assertEquals(sharing(1, 4, 9, 20), fold(sharing(1, 4, 9, 20), CNF2RED));
  }

  @Test
  void turnsABiCliqueIntoOneClauseForEachLiteral() {
    Set<Set<Integer>> formula = new HashSet<>();
    Set<Set<Integer>> expected = new HashSet<>();
    for (int x = 1; x <= 4; x++) {
      for (int y = 5; y <= 9; y++) {
        formula.add(Set.of(x, y));
        expected.addAll(Set.of(Set.of(x, X), Set.of(-X, y)));
      }
    }
    assertEquals(expected, fold(formula, CNF2RED));
  }

  @Test
  void foldsCliquesFromSixLiteralsOnToLinearSize() {
    assertEquals(clique(5), fold(clique(5), CNF2RED));
    Set<Set<Integer>> six = fold(clique(6), CNF2RED);
    assertEquals(X, highest(six));
    assertTrue(six.containsAll(Set.of(Set.of(-X, 4), Set.of(-X, 5), Set.of(-X, 6))));
    assertTrue(fold(clique(100), CNF2RED).size() <= 4 * 100);
  }

  @Test
  void raisesTheSupportWhenItemsetsExplode() {
    Set<Set<Integer>> formula = new LinkedHashSet<>();
    for (int missing = 1; missing <= 40; missing++) {
      Set<Integer> clause = range(1, 50);
      clause.remove(missing);
      formula.add(clause);
    }
    Set<Set<Integer>> folded = fold(formula, MINING4SAT);
    assertTrue(details.get(0).contains("support was raised"));
    assertTrue(size(folded) < size(formula));
    assertEquals(formula, expand(folded, LAST, false));
  }

  @Test
  void resolutionUndoesEveryResult() {
    Random random = new Random(1);
    int changed = 0;
    for (int round = 0; round < 800; round++) {
      boolean binary = round % 2 == 0;
      int variables = 6 + random.nextInt(14);
      Set<Set<Integer>> formula = random(random, variables, binary ? 2 : variables);
      boolean maximal = random.nextInt(4) == 0;
      boolean keepCount = random.nextInt(3) == 0;
      int freshLimit = random.nextBoolean() ? 1000 : random.nextInt(3);
      Strategy strategy = binary ? new Cnf2Red(maximal) : new Mining4Sat(maximal);
      FoldSettings settings = settings(strategy, 2 + random.nextInt(2), 2, keepCount);
      Set<Set<Integer>> folded = fold(formula, settings, variables, freshLimit);
      assertEquals(formula, expand(folded, variables, keepCount));
      assertTrue(highest(folded) <= variables + freshLimit);
      assertTrue(folded.equals(formula) || size(folded) < size(formula));
      changed += folded.equals(formula) ? 0 : 1;
    }
    assertTrue(changed > 300);
  }

  @Test
  void keepsTheNumberOfModels() {
    Set<Set<Integer>> longer = sharing(1, 4, 6, 5);
    Set<Set<Integer>> folded = fold(longer, settings(MINING4SAT, 2, 2, true), 10, 9);
    assertTrue(size(folded) < size(longer));
    assertEquals(models(longer), models(folded));
    folded = fold(clique(12), settings(CNF2RED, 2, 2, true), 12, 9);
    assertTrue(size(folded) < size(clique(12)));
    assertEquals(13, models(folded));
  }

  private Set<Set<Integer>> fold(Set<Set<Integer>> formula, Strategy strategy) {
    return fold(formula, settings(strategy, 2, 2, false), LAST, 1000);
  }

  /** Also checks the savings, and that clauses are sorted and distinct. */
  private Set<Set<Integer>> fold(
      Set<Set<Integer>> formula, FoldSettings settings, int last, int freshLimit) {
    Clauses chunk = new Clauses();
    for (Set<Integer> clause : formula) {
      clause.stream().sorted(Comparator.comparing(Math::abs)).forEach(chunk::addLiteral);
      chunk.endClause();
    }
    Monitor monitor =
        new Monitor() {
          @Override
          public void detail(String message) {
            details.add(message);
          }
        };
    ChunkResult result =
        assertDoesNotThrow(
            () ->
                new FoldTask(settings)
                    .run(
                        chunk, last, new ChunkShare(freshLimit, chunk.literalCount(), 1, monitor)));
    Clauses clauses = result.clauses();
    Set<Set<Integer>> folded = new HashSet<>();
    for (int i = 0; i < clauses.size(); i++) {
      int[] literals = Arrays.copyOfRange(clauses.array(), clauses.start(i), clauses.end(i));
      for (int at = 1; at < literals.length; at++) {
        assertTrue(Math.abs(literals[at - 1]) < Math.abs(literals[at]));
      }
      assertTrue(folded.add(new HashSet<>(Arrays.stream(literals).boxed().toList())));
    }
    Savings savings = result.removed().literals();
    assertEquals(size(formula) - size(folded), savings.total());
    return folded;
  }

  private static Set<Set<Integer>> expand(Set<Set<Integer>> folded, int last, boolean keepCount) {
    Set<Set<Integer>> formula = new HashSet<>(folded);
    for (int variable = highest(folded); variable > last; variable--) {
      List<Set<Integer>> positive = take(formula, variable);
      for (Set<Integer> negative : take(formula, -variable)) {
        for (Set<Integer> other : positive) {
          Set<Integer> resolvent = new HashSet<>(negative);
          resolvent.addAll(other);
          if (resolvent.stream().anyMatch(literal -> resolvent.contains(-literal))) {
            assertTrue(keepCount, "a tautology");
          } else {
            assertEquals(negative.size() + other.size(), resolvent.size());
            assertTrue(formula.add(resolvent), "a repeat");
          }
        }
      }
    }
    return formula;
  }

  /** Removes the literal's clauses, and returns what else they held. */
  private static List<Set<Integer>> take(Set<Set<Integer>> formula, int literal) {
    List<Set<Integer>> remainders = new ArrayList<>();
    for (Set<Integer> clause : List.copyOf(formula)) {
      if (clause.contains(literal)) {
        formula.remove(clause);
        remainders.add(new HashSet<>(clause));
        Lists.last(remainders).remove(literal);
      }
    }
    assertFalse(remainders.isEmpty());
    return remainders;
  }

  private static long models(Set<Set<Integer>> formula) {
    return IntStream.range(0, 1 << highest(formula))
        .filter(model -> formula.stream().allMatch(clause -> satisfies(model, clause)))
        .count();
  }

  private static boolean satisfies(int model, Set<Integer> clause) {
    return clause.stream()
        .anyMatch(literal -> ((model >> (Math.abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0));
  }

  private static Set<Set<Integer>> random(Random random, int variables, int longest) {
    Set<Set<Integer>> formula = new LinkedHashSet<>();
    for (int left = random.nextInt(longest == 2 ? 300 : 40); left > 0; left--) {
      Set<Integer> clause = new HashSet<>();
      for (int more = random.nextInt(8) == 0 ? random.nextInt(4) : longest; more > 0; more--) {
        int literal = (1 + random.nextInt(variables)) * (random.nextInt(5) == 0 ? -1 : 1);
        if (!clause.contains(-literal)) {
          clause.add(literal);
        }
      }
      formula.add(clause);
    }
    return formula;
  }

  /** That many clauses: the literals from {@code first} to {@code last}, and one of their own. */
  private static Set<Set<Integer>> sharing(int first, int last, int clauses, int firstOwn) {
    Set<Set<Integer>> formula = new LinkedHashSet<>();
    for (int i = 0; i < clauses; i++) {
      Set<Integer> clause = range(first, last);
      clause.add(firstOwn + i);
      formula.add(clause);
    }
    return formula;
  }

  private static Set<Set<Integer>> clique(int size) {
    Set<Set<Integer>> formula = new LinkedHashSet<>();
    for (int one = 1; one <= size; one++) {
      for (int other = one + 1; other <= size; other++) {
        formula.add(Set.of(one, other));
      }
    }
    return formula;
  }

  private static Set<Integer> range(int first, int last) {
    return new HashSet<>(IntStream.rangeClosed(first, last).boxed().toList());
  }

  private static int size(Set<Set<Integer>> formula) {
    return formula.stream().mapToInt(Set::size).sum();
  }

  private static int highest(Set<Set<Integer>> formula) {
    return formula.stream().flatMap(Set::stream).mapToInt(Math::abs).max().orElse(0);
  }

  private static FoldSettings settings(
      Strategy strategy, int minSupport, int minSize, boolean keepCount) {
    return new FoldSettings(strategy, minSupport, minSize, 40, keepCount, Kernels.scalar(), 1, 0);
  }
}
