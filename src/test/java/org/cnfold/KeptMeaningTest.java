package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Meaning;
import org.cnfold.testing.PlantedGates;
import org.cnfold.testing.RawCircuits;
import org.cnfold.testing.Rebuilt;
import org.cnfold.testing.Run;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code simplify} keeps for each purpose, at any chunk size, against brute force. */
class KeptMeaningTest {
  private static final int SEEDS = 40;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Path map() {
    return folder.resolve("map");
  }

  /** Gates with few constraints or with many, or clauses that only a search can judge. */
  private static Cnf formula(Random random) {
    int variables = random.nextInt(8, 26);
    int kind = random.nextInt(4);
    if (kind > 0) {
      return kind == 1
          ? RawCircuits.formula(variables, random)
          : PlantedGates.formula(variables, random);
    }
    List<List<Integer>> clauses = new ArrayList<>();
    for (int i = random.nextInt(2 * variables, 4 * variables); i > 0; i--) {
      clauses.add(signed(some(variables, random.nextInt(8) == 0 ? 2 : 3, random), random));
    }
    return new Cnf(variables + random.nextInt(2), clauses);
  }

  private static List<Integer> some(int variables, int count, Random random) {
    return random.ints(1, variables + 1).distinct().limit(count).boxed().toList();
  }

  private static List<Integer> signed(List<Integer> variables, Random random) {
    return variables.stream().map(v -> random.nextBoolean() ? v : -v).toList();
  }

  private static String list(List<Integer> variables) {
    return Cnf.line(variables).replace(" 0\n", "").replace(' ', ',');
  }

  /** Half of the runs have several chunks. */
  private Meaning simplify(String text, Random random, Object... options) throws IOException {
    int chunk = random.nextBoolean() ? text.length() : random.nextInt(1, text.length() / 3);
    Run.piping(
            text,
            "simplify",
            "-o",
            out(),
            "--map",
            map(),
            "--chunk-literals",
            chunk,
            List.of(options))
        .ok();
    Meaning output = Meaning.of(Files.readString(out()));
    assertTrue(output.weight() <= Meaning.of(text).weight(), text);
    return output;
  }

  /** A model of the output that has those literals, as {@code model} rebuilds it. */
  private Run rebuilt(Meaning output, List<Integer> literals, String status) {
    List<List<Integer>> clauses = new ArrayList<>(output.hard());
    literals.forEach(literal -> clauses.add(List.of(literal)));
    Cnf whole = new Cnf(new Cnf(0, clauses).highestUsed(), clauses);
    String answer = status + "\nv " + Cnf.line(Solvers.solve(whole).orElseThrow());
    return Run.piping(answer, "model", out(), "--map", map());
  }

  private void assertLeadsBack(Cnf input, Meaning output, List<Integer> literals) {
    Run run = rebuilt(output, literals, "s SATISFIABLE");
    Rebuilt.assertSatisfies(input, run);
    assertTrue(Rebuilt.valuesOf(run).containsAll(literals), run.out());
  }

  @Test
  void theModelsOnKeptVariablesStayAndLeadBack() throws IOException {
    int withChoice = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Cnf input = formula(random);
      List<Integer> kept = some(input.variables(), random.nextInt(1, 7), random);

      Meaning output = simplify(input.text(), random, "--keep", list(kept));

      Set<List<Integer>> models = Meaning.of(input.text()).modelsOn(kept);
      assertEquals(models, output.modelsOn(kept), "seed " + seed);
      models.stream().limit(2).forEach(model -> assertLeadsBack(input, output, model));
      withChoice += models.size() > 1 && models.size() < 1 << kept.size() ? 1 : 0;
      List<Integer> taken = new ArrayList<>(new Cnf(0, output.hard()).usedAbove(0));
      taken.removeAll(kept);
      assertEquals(
          IntStream.iterate(1, v -> v + 1)
              .filter(v -> !kept.contains(v))
              .limit(taken.size())
              .boxed()
              .toList(),
          taken);
    }
    assertTrue(withChoice > SEEDS / 4, withChoice + " had some models and lacked some");
  }

  @Test
  void theCountStaysWithNoMultiplier() throws IOException {
    int shrunk = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(1_000_000 + seed);
      Cnf input = formula(random);
      List<Integer> kept = some(input.variables(), seed % 3, random);
      String keep = kept.isEmpty() ? "-q" : "--keep=" + list(kept);

      Meaning output = simplify(input.text(), random, "--keep-count", keep);

      Meaning original = Meaning.of(input.text());
      assertEquals(original.count(literal -> 1), output.count(literal -> 1), "seed " + seed);
      Set<List<Integer>> models = original.modelsOn(kept);
      assertEquals(models, output.modelsOn(kept), "seed " + seed);
      models.stream().limit(1).forEach(model -> assertLeadsBack(input, output, model));
      shrunk += !models.isEmpty() && output.variables() < input.variables() ? 1 : 0;
    }
    assertTrue(shrunk > SEEDS / 4, shrunk + " lost variables");
  }

  @Test
  void theWeightedCountStays() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(2_000_000 + seed);
      Cnf input = formula(random);
      Map<Integer, Integer> weights = new TreeMap<>();
      signed(some(input.variables(), 4, random), random)
          .forEach(literal -> weights.put(literal, random.nextInt(2, 9)));
      IntUnaryOperator weight = literal -> weights.getOrDefault(literal, 1);
      String lines =
          seed % 2 == 0 ? linesOfWeights(weights) : lineOfWeights(input.variables(), weight);

      Meaning output = simplify(input.header() + "\n" + lines + input.body(""), random);

      assertEquals(Meaning.of(input.text()).count(weight), output.count(weight), "seed " + seed);
      String expected = seed % 2 == 0 ? lines : lineOfWeights(output.variables(), weight);
      assertTrue(Files.readString(out()).contains(expected), "seed " + seed);
    }
  }

  private static String linesOfWeights(Map<Integer, Integer> weights) {
    StringBuilder lines = new StringBuilder("c t wmc\n");
    weights.forEach(
        (literal, weight) -> lines.append("c p weight " + literal + " " + weight + " 0\n"));
    return lines.toString();
  }

  private static String lineOfWeights(int variables, IntUnaryOperator weight) {
    return IntStream.rangeClosed(1, variables)
        .mapToObj(v -> " " + weight.applyAsInt(v) + " " + weight.applyAsInt(-v))
        .collect(Collectors.joining("", "c weights", "\n"));
  }

  @Test
  void eachLineForCountersKeepsItsVariables() throws IOException {
    List<String> openings =
        List.of("c p show ", "c ind ", "c p no-touch ", "c p optshow ", "c red ");
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(3_000_000 + seed);
      Cnf input = formula(random);
      List<Integer> kept = some(input.variables(), 6, random);
      String lines =
          ("c p show " + Cnf.line(kept.subList(0, 2)))
              + (openings.get(seed % openings.size()) + Cnf.line(kept.subList(2, 5)))
              + ("c p weight -" + kept.get(5) + " 7 0\n");

      Meaning output = simplify(input.text() + lines, random);

      assertEquals(Meaning.of(input.text()).modelsOn(kept), output.modelsOn(kept), "seed " + seed);
      assertTrue(
          Files.readString(out()).contains(lines) && output.variables() >= Collections.max(kept));
    }
  }

  @Test
  void theOptimumStaysAndItsModelIsRebuiltWithItsCost() throws IOException {
    int costly = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(4_000_000 + seed);
      Cnf hard = formula(random);
      List<Integer> kept = some(hard.variables(), 6, random);
      StringBuilder text = new StringBuilder(hard.body("h "));
      for (int i = 0; i < 12; i++) {
        int first = random.nextInt(5);
        List<Integer> literals = signed(kept.subList(first, first + random.nextInt(1, 3)), random);
        text.append(random.nextInt(1, 9)).append(' ').append(Cnf.line(literals));
      }
      Meaning original = Meaning.of(text.toString());

      Meaning output = simplify(text.toString(), random, "--wcnf", seed % 2 == 0 ? "old" : "new");

      assertEquals(original.optimum(), output.optimum(), "seed " + seed);
      for (List<Integer> best :
          output.modelsOn(kept).stream()
              .sorted(Comparator.comparing(output::cost))
              .limit(1)
              .toList()) {
        Run run = rebuilt(output, best, "o " + output.cost(best) + "\ns OPTIMUM FOUND");
        assertEquals(30, run.code(), run.err());
        assertTrue(run.out().startsWith("o " + original.optimum().orElseThrow() + "\n"), run.out());
        List<Integer> model = Rebuilt.valuesOf(run);
        assertEquals(original.optimum().orElseThrow(), original.cost(model));
        assertTrue(hard.clauses().stream().allMatch(c -> c.stream().anyMatch(model::contains)));
        costly += original.cost(model) > 0 ? 1 : 0;
      }
    }
    assertTrue(costly > SEEDS / 4, costly + " had a cost");
  }

  @Test
  void theTruthValueStaysUnderEachValueOfTheOuterBlock() throws IOException {
    Set<Boolean> values = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(5_000_000 + seed);
      Cnf matrix = formula(random);
      List<Integer> all = some(matrix.variables(), matrix.variables(), random);
      // The first variable is not listed. A short prefix ends in a universal block.
      List<String> kinds = seed % 2 == 0 ? List.of("e ", "a ", "e ") : List.of("a ", "e ", "a ");
      String prefix =
          (kinds.get(0) + Cnf.line(all.subList(1, 3)))
              + (kinds.get(1) + Cnf.line(all.subList(3, 4)))
              + (kinds.get(2) + Cnf.line(all.subList(4, 5)))
              + ("e " + Cnf.line(all.subList(6, all.size())))
              + ((all.size() < 12 ? "a " : "e ") + Cnf.line(all.subList(5, 6)));
      String text = matrix.header() + "\n" + prefix + matrix.body("");

      Meaning output = simplify(text, random);

      assertFalse(output.hard().isEmpty(), "QDIMACS has no empty matrix");
      for (int size : List.of(0, 3, 3)) {
        List<Integer> outer = signed(all.subList(0, size), random);
        boolean truth = Meaning.of(text).isTrueGiven(outer);
        assertEquals(truth, output.isTrueGiven(outer), "seed " + seed);
        values.add(truth);
      }
    }
    assertEquals(Set.of(true, false), values);
  }

  @Test
  void xorLinesKeepTheirMeaning() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(6_000_000 + seed);
      Cnf input = formula(random);
      List<Integer> kept = some(input.variables(), 5, random);
      String text =
          input.text()
              + ("x" + Cnf.line(signed(kept.subList(0, 3), random)))
              + ("x " + Cnf.line(signed(kept.subList(2, 5), random)));
      Meaning original = Meaning.of(text);

      Meaning output = simplify(text, random, seed % 2 == 0 ? "--keep-count" : "-q");

      Set<List<Integer>> models = original.modelsOn(kept);
      assertEquals(models, output.modelsOn(kept), "seed " + seed);
      assertTrue(
          seed % 2 == 1 || original.count(l -> 1).equals(output.count(l -> 1)), "seed " + seed);
      Cnf whole = new Cnf(input.variables(), original.hard());
      models.stream().limit(1).forEach(model -> assertLeadsBack(whole, output, model));
    }
  }
}
