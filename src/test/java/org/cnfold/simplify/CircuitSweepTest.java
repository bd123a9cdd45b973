package org.cnfold.simplify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.Intake;
import org.cnfold.engine.Removed;
import org.cnfold.engine.SweepTask;
import org.cnfold.proof.DratChecker;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Meaning;
import org.cnfold.testing.PlantedGates;
import org.cnfold.testing.RawCircuits;
import org.cnfold.testing.Solvers;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The sweeps alone, with room for everything and with next to none, against Sat4j and brute force.
 */
class CircuitSweepTest {
  private static final int SEEDS = 60;

  @TempDir Path folder;

  /** The rows are those of the journal. */
  private record Swept(Cnf left, List<List<Integer>> rows, Removed removed) {
    List<List<Integer>> rowsOf(int kind) {
      return rows.stream()
          .filter(row -> row.get(0) == kind)
          .map(row -> row.subList(1, row.size()))
          .toList();
    }

    long lost(Technique technique) {
      return removed.variables().by(technique.cause());
    }
  }

  private Swept sweep(Cnf input, CountRule count, List<Integer> keep, long bytes)
      throws IOException {
    try (Workspace workspace = new Workspace(folder)) {
      Intake intake = new Intake(workspace);
      Stores.chunk(input.clauses()).forEach(intake);
      VariableSet kept = new VariableSet(workspace, input.variables(), 0);
      for (int variable : keep) {
        kept.add(variable);
      }
      Clauses journal = new Clauses();
      SweepTask.Result<ClauseStore> result =
          new CircuitSweep(count, JournalRow.Detail.HINTS)
              .run(
                  intake.clauses(),
                  new ParallelSweep(intake.clauses().clauses(), 2, Monitor.SILENT),
                  new SweepTask.Share(kept, workspace, bytes, journal));
      List<List<Integer>> left =
          result.removed().refuted() ? List.of(List.of()) : Stores.read(result.formula().clauses());
      return new Swept(new Cnf(input.variables(), left), Stores.read(journal), result.removed());
    }
  }

  private Swept sweep(List<List<Integer>> clauses, Integer... kept) throws IOException {
    return sweep(new Cnf(99, clauses), CountRule.NONE, List.of(kept), 1 << 20);
  }

  /** By the rule of docs/formats.md. */
  private static void assertLeadsBack(Cnf input, Swept swept, Collection<Integer> model) {
    Set<Integer> trues = new HashSet<>(model);
    trues.retainAll(new HashSet<>(swept.left().usedAbove(0)));
    Predicate<List<Integer>> holds =
        clause -> clause.stream().anyMatch(l -> trues.contains(Math.abs(l)) == (l > 0));
    List<List<Integer>> witnesses = new ArrayList<>(swept.rowsOf(JournalRow.WITNESS));
    Collections.reverse(witnesses);
    for (List<Integer> clause : witnesses) {
      if (!holds.test(clause) && !trues.remove(-clause.get(0))) {
        trues.add(clause.get(0));
      }
    }
    assertEquals(List.of(), input.clauses().stream().filter(holds.negate()).toList());
  }

  private static void assertDerives(Cnf input, Swept swept) {
    String steps =
        swept.rows().stream()
            .filter(row -> row.get(0) >= JournalRow.ADD)
            .map(
                row ->
                    (row.get(0) == JournalRow.DELETE ? "d " : "")
                        + Cnf.line(row.subList(1, row.size())))
            .collect(Collectors.joining());
    Set<Set<Integer>> derived =
        DratChecker.check(input.clauses(), steps.getBytes(StandardCharsets.US_ASCII), false);
    assertTrue(derived.containsAll(swept.left().clean()));
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 1 << 20})
  void theModelsOnKeptVariablesStayAndLeadBack(int bytes) throws IOException {
    Removed all = Removed.NOTHING;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Cnf input = RawCircuits.formula(random.nextInt(8, 30), random);
      List<Integer> kept = random.ints(seed % 4, 1, input.variables()).distinct().boxed().toList();

      Swept swept = sweep(input, CountRule.NONE, kept, bytes);

      assertEquals(
          Meaning.of(input.text()).modelsOn(kept),
          Meaning.of(swept.left().text()).modelsOn(kept),
          "seed " + seed);
      assertTrue(swept.left().weight() <= input.weight(), "seed " + seed);
      assertDerives(input, swept);
      Solvers.solve(swept.left()).ifPresent(model -> assertLeadsBack(input, swept, model));
      all = all.plus(swept.removed());
    }
    for (Technique each : List.of(Technique.EQUIVALENCES, Technique.GATES, Technique.UNUSED)) {
      assertTrue(all.variables().by(each.cause()) > 0, each + " was never used");
    }
  }

  @Test
  void whileTheCountIsKeptOnlyDefinedVariablesGoAndEachHasAWitness() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(1_000_000 + seed);
      Cnf input = RawCircuits.formula(random.nextInt(8, 24), random);

      Swept swept = sweep(input, CountRule.KEPT, List.of(), seed % 2 == 0 ? 200 : 1 << 20);

      long gone =
          swept.rowsOf(JournalRow.WITNESS).stream()
              .map(row -> Math.abs(row.get(0)))
              .distinct()
              .count();
      assertEquals(
          Meaning.of(input.text()).count(literal -> 1).shiftLeft((int) gone),
          Meaning.of(swept.left().text()).count(literal -> 1),
          "seed " + seed);
    }
  }

  /** The table of variables has room for a quarter of them, and that of gates for a tenth. */
  @Test
  void forgettingGatesCostsGainButNeverAModel() throws IOException {
    Cnf miter = RawCircuits.miter(4, 500);
    Cnf copies = new Cnf(miter.variables(), miter.clauses().subList(0, miter.clauses().size() - 1));
    List<Integer> kept = List.of(miter.variables() - 1, miter.variables());

    Swept roomy = sweep(copies, CountRule.NONE, kept, 1 << 20);
    Swept tight = sweep(copies, CountRule.NONE, kept, 8000);

    assertEquals(Set.of(Set.of(-kept.get(0)), Set.of(-kept.get(1))), roomy.left().clean());
    assertTrue(tight.left().literals() > copies.literals() / 2);
    assertLeadsBack(copies, roomy, Solvers.solve(roomy.left()).orElseThrow());
    assertLeadsBack(copies, tight, Solvers.solve(tight.left()).orElseThrow());
  }

  @Test
  void gatesAreEqualByTheirFunctionWhateverTheirClauses() throws IOException {
    List<List<Integer>> clauses = new ArrayList<>(List.of(List.of(-1)));
    clauses.addAll(PlantedGates.and(4, List.of(2, 3)));
    clauses.addAll(PlantedGates.ifThenElse(-5, 2, 3, 1));
    List<Integer> wide = List.of(2, -3, 6, 7, -8, 9, 10, 11);
    clauses.addAll(PlantedGates.and(12, wide));
    clauses.addAll(PlantedGates.and(-13, wide));
    clauses.add(List.of(4, -5, 12, -13, 14));

    Swept swept = sweep(clauses, 14);

    assertEquals(2, swept.lost(Technique.GATES));
    assertTrue(swept.left().clauses().contains(List.of(4, 12, 14)), swept.left().text());
  }

  @Test
  void anAssumptionReachesBackIntoItsGatesBeforeTheNextAreRead() throws IOException {
    List<List<Integer>> clauses = new ArrayList<>();
    // Each step assumes what holds only if its input is true, given that the last one's is.
    for (int input = 2; input < 90; input += 3) {
      clauses.addAll(PlantedGates.xor(input + 1, List.of(input, input == 2 ? 1 : input - 3)));
      clauses.addAll(PlantedGates.and(input + 2, List.of(-input - 1, 1)));
      clauses.add(List.of(input + 2));
    }

    assertEquals(List.of(List.of(89)), sweep(clauses, 89).left().clauses());
  }

  @Test
  void aGateGoesOnlyIfNoClauseBeforeOrAfterItHasItsOutput() throws IOException {
    List<List<Integer>> clauses = new ArrayList<>(List.of(List.of(4, 9)));
    for (int out = 3; out <= 6; out++) {
      clauses.addAll(PlantedGates.and(out, List.of(out % 2 == 0 ? 1 : -1, out < 5 ? 2 : -2)));
    }
    clauses.add(List.of(1, 5));

    assertEquals(List.of(1, 2, 4, 5, 9), sweep(clauses, 9).left().usedAbove(0));
  }
}
