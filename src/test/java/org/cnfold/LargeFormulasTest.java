package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.PlantedGates;
import org.cnfold.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a formula of millions of literals gets: replay, samples and Chronicle Map. */
class LargeFormulasTest {
  private static final Cnf STEP = Encodings.step(150, 1);
  private static final int STEPS = 50;

  @TempDir private Path folder;

  /** Reduces with a report, and checks the output and that threads have no say in it. */
  private Run reduce(Cnf original, Object... options) throws IOException {
    Path in = Files.writeString(folder.resolve("in"), original.text());
    Path out = folder.resolve("out");
    Run run = Run.of("reduce", in, "-o", out, "-v", "--report", "-", List.of(options));
    run.ok();
    assertEquals(
        Files.readString(out), Run.of("reduce", in, "--threads", 5, List.of(options)).ok());
    Run.of("verify", in, out).ok();
    assertFalse(run.err().contains("warning"), run.err());
    return run;
  }

  /** The last number of that name in the report. */
  private static double field(Run run, String name) {
    return Pattern.compile('"' + name + "\": ([0-9]+)")
        .matcher(run.out())
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  @Test
  void theStepsOfAPlanAreFoldedOnce() throws IOException {
    Cnf plan = Encodings.plan(Encodings.circuit(100, 1), STEP, STEPS);
    Run run = reduce(plan).said("by periods", "% of the literals were in copies");
    // All steps but the odd ones at either end, and perhaps those of one chunk.
    assertEquals(STEPS - 6, field(run, "replayedLiterals") / STEP.literals(), 5);
    assertEquals(1, field(run, "literals") / (STEPS * Run.reduce(STEP).literals()), 0.01);
  }

  private Run simplify(Cnf original) {
    Run run =
        Run.piping(
            original.text(),
            "simplify",
            "-o",
            folder.resolve("out"),
            "--map",
            folder.resolve("map"),
            "-v",
            "--report",
            "-");
    run.ok();
    return run;
  }

  @Test
  void theStepsOfAPlanAreSimplifiedOnceAndASampleSparesTheNextPass() throws IOException {
    // Each step has variables of the next, and gates for elimination to remove.
    Cnf piece = Encodings.dense(2000);
    List<List<Integer>> clauses = new ArrayList<>(piece.clauses());
    for (int gate = 2001; gate <= 2500; gate++) {
      clauses.addAll(PlantedGates.and(gate, List.of(gate - 2000, gate - 1000)));
      clauses.add(List.of(gate, gate - 1500, gate + 500));
    }
    Cnf step = new Cnf(2500, clauses).outOfOrder();
    Cnf plan = Encodings.plan(new Cnf(0, List.of()), step, 42);

    Run run = simplify(plan).said("by periods, which share", "pass 2 is left out");

    assertEquals(38, field(run, "replayedLiterals") / step.literals(), 3);
    assertEquals(
        42 * 2000 + 500, Cnf.parse(Files.readString(folder.resolve("out"))).variables(), 500);
  }

  /**
   * Only the last step has pure literals, and each step that goes leaves some in the one before.
   */
  @Test
  void aChainOfEliminationsCrossesTheCutsThoughNoSampleShowsIt() throws IOException {
    int width = 1600;
    Random random = new Random(1);
    List<List<Integer>> start = new ArrayList<>();
    List<List<Integer>> step = new ArrayList<>();
    for (int i = 0; i < 9 * width; i++) {
      start.add(random.ints(-width, 0).distinct().limit(6).boxed().toList());
      Stream<Integer> earlier = random.ints(1, width + 1).distinct().limit(5).boxed();
      step.add(Stream.concat(earlier, Stream.of(-(width + 1 + i % width))).toList());
    }

    simplify(Encodings.plan(new Cnf(0, start), new Cnf(width, step), 56))
        .said("chunks by periods, which share");

    assertEquals(List.of(), Cnf.parse(Files.readString(folder.resolve("out"))).clauses());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--effort=best", "--max-fresh=100"})
  void aPlanThatFitsStaysWholeWhereEveryFoldCounts(String option) {
    Cnf plan = Encodings.plan(Encodings.circuit(100, 1), STEP, STEPS);
    String details = Run.piping(plan.text(), "reduce", "-v", option).err();
    assertTrue(details.contains("fewer literals") && !details.contains("by periods"), details);
  }

  @Test
  void theColoursOfAGraphAreFoldedOnce() throws IOException {
    int vertices = 250;
    int colours = 20;
    Run run = reduce(Encodings.colouring(vertices, colours, 1));
    Cnf colour = Encodings.colouring(vertices, 1, 1);
    assertEquals((colours - 1) * (colour.literals() - vertices), field(run, "replayedLiterals"));
    assertEquals(1, field(run, "literals") / (colours * Run.reduce(colour).literals()), 0.01);
  }

  @Test
  void aRunWithDefaultOptionsReconcilesInChronicleMap() throws IOException {
    Cnf plan = Encodings.planWithSharedGuards();
    Run run = reduce(plan).said("the dictionary across chunks is in Chronicle Map");
    // Each guard has one definition of five literals, and each clause keeps two.
    assertEquals(17 * 4500 * 5 + 2 * plan.clauses().size(), field(run, "literals"));
  }

  @Test
  void aFormulaWithNothingToFoldIsCopiedUnlessTheBestIsAskedFor() {
    StringBuilder text = new StringBuilder("p cnf 1500002 1500000\n");
    for (int variable = 1; variable <= 1_500_000; variable++) {
      text.append(variable)
          .append(" -")
          .append(variable + 1)
          .append(' ')
          .append(variable + 2)
          .append(" 0\n");
    }
    Run run = Run.piping(text.toString(), "reduce", "-v").said("pass 1 is left out");
    assertTrue(run.ok().endsWith(text.toString()));
    Run.piping(text.toString(), "reduce", "-v", "--effort", "best").said("pass 1 leaves 4500000");
  }

  @Test
  void fastKeepsMostOfTheSavingOnADenseGraph() {
    Cnf graph = Encodings.colouring(900, 1, 1);
    double normal = graph.literals() - Run.reduce(graph).literals();
    double fast = graph.literals() - Run.reduce(graph, "--effort", "fast").literals();
    assertTrue(normal > graph.literals() / 2.0 && fast >= 0.85 * normal, fast + " of " + normal);
  }
}
