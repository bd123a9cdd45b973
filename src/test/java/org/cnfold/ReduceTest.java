package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises of a reduction, on seeded formulas. */
class ReduceTest {
  private static final int[] CHUNK_LITERALS = {1, 2, 7, 30, 80, 200, 1 << 20};

  @ParameterizedTest
  @EnumSource(Method.class)
  void formulasExpandBackAtAnyChunkSize(Method method) {
    int shrunk = 0;
    for (int seed = 0; seed < 40; seed++) {
      Cnf original = Shapes.mixed(seed);
      for (int chunk : CHUNK_LITERALS) {
        List<Object> options = List.of("--method", method, "--chunk-literals", chunk);
        shrunk += checkPromises(original, options, "seed " + seed) ? 1 : 0;
      }
    }
    assertTrue(shrunk >= 30, "only " + shrunk + " runs folded anything");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--effort fast",
        "--effort best",
        "--keep-count",
        "--min-size 4",
        "--min-support 4"
      })
  void otherOptionsKeepThePromises(String option) {
    int shrunk = 0;
    for (int seed = 100; seed < 130; seed++) {
      List<Object> options = new ArrayList<>(List.of(option.split(" ")));
      options.addAll(List.of("--chunk-literals", seed % 2 == 0 ? 100 : 10_000));
      shrunk += checkPromises(Shapes.mixed(seed), options, "seed " + seed) ? 1 : 0;
    }
    assertTrue(shrunk >= 10, "only " + shrunk + " runs folded anything");
  }

  /** Returns whether anything was folded. */
  private static boolean checkPromises(Cnf original, List<Object> options, String name) {
    String run = name + " " + options;
    String text = Run.reduce(original.text(), options);
    Cnf reduced = Cnf.parse(text);
    int last = original.variables();
    assertEquals(original.clean(), reduced.resolvedDownTo(last), run);
    assertEquals(original.clean(), Cnf.parse(Run.piping(text, "expand").ok()).clean(), run);
    assertTrue(reduced.literals() <= original.literals(), run);
    assertEquals(
        IntStream.rangeClosed(last + 1, reduced.variables()).boxed().toList(),
        reduced.usedAbove(last),
        run);
    return reduced.variables() > last;
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void sat4jAgreesOnSatisfiability(Method method) {
    Set<Boolean> answers = new HashSet<>();
    for (int seed = 200; seed < 260; seed++) {
      Cnf original = Shapes.mixed(seed);
      Cnf reduced = Run.reduce(original, "--method", method, "--chunk-literals", 60 << seed % 5);
      boolean satisfiable = Solvers.solve(original).isPresent();
      assertEquals(satisfiable, Solvers.solve(reduced).isPresent(), "seed " + seed);
      answers.add(satisfiable);
    }
    assertEquals(Set.of(true, false), answers);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void threadsAndKernelsGiveTheSameBytes(Method method) {
    for (Cnf original :
        List.of(Shapes.atMostOne(90), Shapes.scrambledTiles(Shapes.mixed(5), 30, 1))) {
      for (int chunk : new int[] {900, 1 << 20}) {
        List<Object> options = List.of("--method", method, "--chunk-literals", chunk);
        String expected = Run.reduce(original.text(), options, "--threads=1", "--kernel=scalar");
        assertEquals(
            expected, Run.reduce(original.text(), options, "--threads=2", "--kernel=vector"));
        assertEquals(
            expected, Run.reduce(original.text(), options, "--threads=7", "--kernel=auto"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8, 9, 10, 13, 20, 33, 64, 65, 130})
  void pairwiseAtMostOneEndsAtThreeClausesAVariableLessSix(int size) {
    assertEquals(3 * size - 6, Run.reduce(Shapes.atMostOne(size)).clauses().size());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void maxFreshHoldsAcrossChunksAndPasses(Method method) {
    Cnf original = Shapes.scrambledTiles(Shapes.small(1), 40, 1);
    for (int chunk : new int[] {60, 500, 1 << 20}) {
      Cnf uncapped = Run.reduce(original, List.of("--method", method, "--chunk-literals", chunk));
      int wanted = uncapped.variables() - original.variables();
      for (int cap : new int[] {0, 1, 7, 30}) {
        List<Object> options =
            List.of("--method", method, "--chunk-literals", chunk, "--max-fresh", cap);
        Cnf reduced = Run.reduce(original, options, "--threads=3");
        int fresh = reduced.variables() - original.variables();
        assertTrue(
            fresh <= cap && 2 * fresh >= Math.min(cap, wanted),
            fresh + " of " + wanted + " under " + options);
        assertEquals(original.clean(), reduced.resolvedDownTo(original.variables()));
        assertEquals(reduced, Run.reduce(original, options, "--threads=1"));
      }
    }
  }

  @Test
  void firstFreshLeavesRoomForTheUsersVariables() {
    Cnf original = Shapes.atMostOne(12);
    String text = Run.reduce(original.text(), "--first-fresh", 100);
    Cnf reduced = Cnf.parse(text);
    assertEquals(100, reduced.usedAbove(12).get(0));
    assertEquals(original.clean(), reduced.resolvedDownTo(99));
    assertEquals(12, Cnf.parse(Run.piping(text, "expand").ok()).variables());
  }

  @Test
  void firstFreshAmongTheOriginalVariablesIsRefused() {
    Run.piping(Shapes.atMostOne(12).text(), "reduce", "--first-fresh", 12)
        .failed(2, "--first-fresh 12", "12 variables");
  }
}
