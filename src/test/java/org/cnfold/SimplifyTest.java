package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cnfold.proof.DratChecker;
import org.cnfold.proof.LratChecker;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.JsonFields;
import org.cnfold.testing.PlantedGates;
import org.cnfold.testing.Proofs;
import org.cnfold.testing.RawCircuits;
import org.cnfold.testing.Rebuilt;
import org.cnfold.testing.Run;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises of {@code simplify}, against brute force, Sat4j and the tests' proof checkers. */
class SimplifyTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out.cnf");
  }

  private Path map() {
    return folder.resolve("map");
  }

  private Run run(Cnf input, Object... options) {
    Run run = Run.piping(input.text(), "simplify", "-o", out(), "--map", map(), List.of(options));
    run.ok();
    return run;
  }

  private Cnf simplify(Cnf input, Object... options) throws IOException {
    run(input, options);
    return Cnf.parse(Files.readString(out()));
  }

  private static int anyChunkSize(Cnf input, Random random) {
    return 1 + random.nextInt((int) input.literals() * 3 / 2);
  }

  @Test
  void keepsSatisfiabilityAtAnyChunkSizeAndEveryModelLeadsBack() throws IOException {
    int satisfiable = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      Cnf input = PlantedGates.formula(random.nextInt(4, 12), random);
      Cnf output = simplify(input, "--chunk-literals", anyChunkSize(input, random));

      assertTrue(output.weight() <= input.weight(), "seed " + seed);
      assertEquals(output.variables(), output.usedAbove(0).size(), "seed " + seed);
      List<Integer> models = new ArrayList<>(Solvers.models(output));
      assertEquals(Solvers.models(input).isEmpty(), models.isEmpty(), "seed " + seed);
      satisfiable += models.isEmpty() ? 0 : 1;
      Collections.shuffle(models, random);
      for (int bits : models.subList(0, Math.min(3, models.size()))) {
        List<Integer> model =
            IntStream.rangeClosed(1, output.variables())
                .mapToObj(v -> Solvers.holds(bits, v) ? v : -v)
                .toList();
        Rebuilt.assertSatisfies(
            input, Run.piping(Rebuilt.answer(model), "model", out(), "--map", map()));
      }
    }
    assertTrue(satisfiable > 20 && satisfiable < 90, satisfiable + " are satisfiable");
  }

  @ParameterizedTest
  @EnumSource(ProofFormat.class)
  void derivesItsOutputUnderTheOldNumbers(ProofFormat format) throws IOException {
    Path proof = folder.resolve("proof");
    for (int seed = 0; seed < 36; seed++) {
      Random random = new Random(1_000_000L * format.ordinal() + seed);
      Cnf input =
          seed % 3 == 0
              ? RawCircuits.formula(random.nextInt(10, 150), random)
              : PlantedGates.formula(random.nextInt(10, 70), random);
      Cnf output =
          simplify(
              input,
              "--chunk-literals",
              anyChunkSize(input, random),
              "--proof",
              proof,
              "--proof-format",
              format,
              "--effort",
              seed % 2 == 0 ? "best" : "normal");

      assertTrue(output.weight() <= input.weight(), "seed " + seed);
      assertEndsIn(input, output, proof, format);
      if (Solvers.solve(input).isPresent()) {
        Rebuilt.assertSatisfies(input, out(), map());
      } else {
        assertTrue(Solvers.solve(output).isEmpty(), "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ProofFormat.class)
  void replayGivesEachCopyItsOwnWitnessesAndSteps(ProofFormat format) throws IOException {
    Path proof = folder.resolve("proof");
    for (int seed = 0; seed < 2; seed++) {
      Cnf piece = Encodings.circuit(100, seed).outOfOrder();
      // The last wires of each copy are inputs of the next, so the inner ones have equal borders.
      Cnf step = new Cnf(piece.variables() - 20, piece.clauses());
      Cnf input = Encodings.plan(new Cnf(0, List.of()), step, 8);
      Run run =
          run(
              input,
              "--chunk-literals",
              piece.literals() * 17 / 16,
              "--report",
              "-",
              "--proof",
              proof,
              "--proof-format",
              format);

      assertEndsIn(input, Cnf.parse(Files.readString(out())), proof, format);
      Rebuilt.assertSatisfies(input, out(), map());
      // The first and the last copy have one neighbour, and one of the other six is run.
      assertEquals(
          5 * piece.literals(),
          Long.parseLong(JsonFields.of(run.out()).get("replayedLiterals")),
          "seed " + seed);
    }
  }

  @Test
  void copiesThatAreSimplifiedAndThenFoldedCountOnce() {
    Cnf piece = Encodings.dense(40);
    Cnf input = Encodings.plan(new Cnf(0, List.of()), piece, 8);

    Run run = run(input, "--chunk-literals", piece.literals() * 17 / 16, "--report", "-");

    assertEquals(
        7 * piece.literals(), Long.parseLong(JsonFields.of(run.out()).get("replayedLiterals")));
  }

  private void assertEndsIn(Cnf input, Cnf output, Path proof, ProofFormat format)
      throws IOException {
    if (format == ProofFormat.LRAT) {
      List<List<Integer>> added = LratChecker.check(input.clauses(), Files.readString(proof));
      assertEquals(
          output.clean(),
          new Cnf(0, added.subList(added.size() - output.clauses().size(), added.size()))
              .ranked()
              .clean());
      return;
    }
    Set<Set<Integer>> left =
        DratChecker.check(input.clauses(), Files.readAllBytes(proof), format == ProofFormat.BINARY);
    assertEquals(output.clauses().contains(List.<Integer>of()), left.contains(Set.<Integer>of()));
    if (!left.contains(Set.<Integer>of())) {
      // A proof never deletes a unit, so only longer clauses can be compared.
      assertEquals(longOnes(output.clean()), longOnes(left));
    }
  }

  private static Set<Set<Integer>> longOnes(Set<Set<Integer>> clauses) {
    return new Cnf(
            0, clauses.stream().filter(clause -> clause.size() > 1).map(List::copyOf).toList())
        .ranked()
        .clean();
  }

  /** Two copies of a deep circuit whose outputs must differ. */
  @ParameterizedTest
  @ValueSource(strings = {"and", "xor", "xor3", "ite"})
  void equalGatesDecideAMiter(String kind) throws IOException {
    int depth = 40;
    List<List<Integer>> clauses = new ArrayList<>();
    for (int out = 4; out < 4 + 2 * depth; out++) {
      // The copies take turns. Each gate reads the one before it in its own, and two inputs.
      int step = out / 2 - 2;
      List<Integer> in = List.of(step == 0 ? 3 : out - 2, 100 + step, 200 + step);
      int sign = out % 2 == 0 || kind.equals("and") ? 1 : -1;
      clauses.addAll(
          switch (kind) {
            case "and" -> PlantedGates.and(out, List.of(-in.get(0), in.get(1), -in.get(2)));
            case "xor" -> PlantedGates.xor(sign * out, List.of(sign * in.get(0), in.get(1)));
            case "xor3" -> PlantedGates.xor(out, in);
            default ->
                PlantedGates.ifThenElse(sign * out, in.get(0), sign * in.get(1), -sign * in.get(2));
          });
    }
    int last = 3 + 2 * depth;
    clauses.addAll(List.of(List.of(last, last - 1), List.of(-last, 1 - last)));
    Cnf miter = new Cnf(200 + depth, clauses);
    Path proof = folder.resolve("proof");

    Run run = run(miter, "--proof", proof, "--proof-format", "lrat", "--report", "-");

    run.said("decided: the formula is unsatisfiable");
    assertTrue(run.out().contains("\"answer\": \"UNSATISFIABLE\""), run.out());
    assertTrue(figure(run, "gates", "variables") >= depth / 2, run.out());
    assertEquals(0, figure(run, "elimination", "variables"));
    Proofs.assertRefutes(miter, proof, ProofFormat.LRAT);
  }

  @ParameterizedTest
  @EnumSource(ProofFormat.class)
  void aSweepDecidesAMiterOfManyChunksWithNoPass(ProofFormat format) throws IOException {
    Cnf miter = RawCircuits.miter(3, 60);
    Path proof = folder.resolve("proof");

    Run run = run(miter, "--chunk-literals=100", "-v", "--proof", proof, "--proof-format", format);

    run.said("the sweeps leave 0 literals", "decided: the formula is unsatisfiable");
    Proofs.assertRefutes(miter, proof, format);
    run(miter.outOfOrder(), "-v").said("no sweep", "decided: the formula is unsatisfiable");
  }

  @Test
  void keptOutputsDoNotHideTheEqualGatesAboveThem() {
    Cnf miter = RawCircuits.miter(3, 200);
    // The second copy's first frame.
    int first = miter.variables() / 2 + 60;

    Run run = run(miter, "--keep=" + first + "-" + (first + 30), "--report", "-");

    run.said("decided: the formula is unsatisfiable");
    assertEquals(0, figure(run, "elimination", "variables"));
  }

  /** Only a gate that is looked at again, however many clauses its output has, finds its twin. */
  @Test
  void equalGatesWithManyReadersMergeInAnyOrder() throws IOException {
    int depth = 8;
    int readers = 300;
    List<List<Integer>> clauses = new ArrayList<>();
    for (int out = 3; out < 3 + 2 * depth; out++) {
      clauses.addAll(PlantedGates.and(out, List.of(out < 5 ? 1 : 2 - out, 20 + (out - 3) / 2)));
      for (int reader = 0; reader < readers; reader++) {
        clauses.add(
            List.of(reader % 2 == 0 ? out : -out, 100 + reader, 1000 + readers * out + reader));
      }
    }
    Cnf input = PlantedGates.shuffled(new Cnf(1000 + readers * 20, clauses), new Random(1));

    assertEquals(depth, figure(run(input, "--report", "-"), "gates", "variables"));
  }

  private static long figure(Run run, String object, String field) {
    String simplify = run.out().substring(run.out().indexOf("\"simplify\": {"));
    Matcher found =
        Pattern.compile('"' + object + "\": \\{[^}]*\"" + field + "\": (-?\\d+)").matcher(simplify);
    assertTrue(found.find(), simplify);
    return Long.parseLong(found.group(1));
  }

  private static List<List<Integer>> dense(int variables) {
    return new ArrayList<>(Encodings.dense(variables).clauses());
  }

  @Test
  void theReportSaysWhatEachTechniqueRemoved() throws IOException {
    List<List<Integer>> clauses = dense(200);
    // A cycle of three, a unit with its consequence, a subsumed clause, and a variable in two.
    clauses.addAll(List.of(List.of(-1, 2), List.of(-2, 3), List.of(-3, 1)));
    clauses.addAll(List.of(List.of(201), List.of(-201, 202)));
    clauses.addAll(List.of(List.of(10, 20, 30, 40), List.of(10, 20, 30, 40, 50)));
    clauses.addAll(List.of(List.of(203, 11, 21, 31), List.of(-203, 41, 51, 61)));
    Cnf input = new Cnf(210, clauses);

    Run run = run(input, "--report", "-");

    Cnf output = Cnf.parse(Files.readString(out()));
    assertEquals(198, output.variables());
    assertEquals(203, figure(run, "before", "variables"));
    assertEquals(input.weight(), figure(run, "before", "weight"));
    assertEquals(output.weight(), figure(run, "after", "weight"));
    assertEquals(2 * 24 + 5 + 6, figure(run, "units", "weight"));
    assertEquals(2, figure(run, "equivalences", "variables"));
    assertEquals(9, figure(run, "subsumption", "weight"));
    assertEquals(24 + 8 + 8 - 10, figure(run, "elimination", "weight"));
    run.said("less weight", "equivalences", "2 variables");
  }

  @Test
  void aGateThatNothingReadsGoesHoweverWideWhileTheCountIsKept() throws IOException {
    List<List<Integer>> clauses =
        PlantedGates.and(1, IntStream.rangeClosed(2, 150).boxed().toList());

    assertEquals(new Cnf(149, List.of()), simplify(new Cnf(150, clauses), "--keep-count"));
  }

  @Test
  void foldsOnlyWhatPaysForItsVariable() throws IOException {
    // A fold of m by n binary clauses saves 6(mn - m - n), and its variable weighs 24.
    for (int side : List.of(3, 8)) {
      List<List<Integer>> clauses = dense(200);
      for (int pair = 0; pair < side * side; pair++) {
        clauses.add(List.of(1 + pair / side, 101 + pair % side));
      }
      assertEquals(side == 3 ? 200 : 201, simplify(new Cnf(200, clauses)).variables());
    }
  }

  @Test
  void aShuffledCircuitKeepsItsGainInChunksOnAnyThreads() throws IOException {
    Cnf circuit = Encodings.constrainedCircuit(12_000, 1);
    long whole = circuit.weight() - simplify(circuit).weight();
    Cnf shuffled = PlantedGates.shuffled(circuit, new Random(1));

    long chunked =
        circuit.weight() - simplify(shuffled, "--chunk-literals=15000", "--threads=3").weight();

    assertTrue(whole > circuit.weight() / 3 && chunked > 0.95 * whole, chunked + " of " + whole);
    byte[] map = Files.readAllBytes(map());
    String formula = Files.readString(out());
    simplify(shuffled, "--chunk-literals=15000", "--threads=1");
    assertEquals(formula, Files.readString(out()));
    assertArrayEquals(map, Files.readAllBytes(map()));
  }

  @Test
  void variablesAllOverTheRangeGiveTheSameFormula() throws IOException {
    Cnf near = new Cnf(200, dense(200));
    int stride = Integer.MAX_VALUE / 200;
    Cnf far =
        new Cnf(
            Integer.MAX_VALUE,
            near.clauses().stream().map(c -> c.stream().map(l -> l * stride).toList()).toList());

    assertEquals(near.clean(), simplify(far, "--chunk-literals=5000", "--memory=256m").clean());
  }

  @Test
  void aUnitReachesTheOtherChunksInTheNextPass() throws IOException {
    List<List<Integer>> chain = new ArrayList<>(List.of(List.of(1)));
    IntStream.range(1, 30).forEach(variable -> chain.add(List.of(-variable, variable + 1)));
    // Its numbers are too sparse for a sweep.
    Cnf input = new Cnf(30, chain).shifted(1000);

    run(input, "--chunk-literals=20", "-v")
        .said("no sweep", "pass 2", "decided: the formula is satisfiable");

    Rebuilt.assertSatisfies(input, out(), map());
  }

  @Test
  void needsAMapOfItsOwnAndWritesNoFormulaWithoutIt() {
    String text = "p cnf 2 1\n1 2 0\n";
    Run.piping(text, "simplify", "-o", out()).failed(2, "--map");
    Run.piping(text, "simplify", "-o", out(), "--map", out()).failed(2, "two results");
    Run.piping(text, "simplify", "--map", "-").failed(2, "standard output");
    Run.piping(text, "simplify", "-o", out(), "--map", "/dev/full").failed(4, "/dev/full");
    Run.piping(text, "solve", "--simplify", "--first-fresh=9").failed(2, "--first-fresh");
    assertFalse(Files.exists(out()));
    Run.piping(text, "simplify", "-o", "/dev/full", "--map", map()).failed(4, "/dev/full");
    assertFalse(Files.exists(map()));
  }

  @Test
  void expandAndVerifyRefuseItsOutputButNotAReductionOfThat() throws IOException {
    Cnf input = new Cnf(200, dense(200));
    Cnf output = simplify(input);
    Path reduced = folder.resolve("reduced.cnf");
    Run.of("reduce", out(), "-o", reduced).ok();

    Run.of("expand", out()).failed(3, "out.cnf", "simplified");
    Run.piping(input.text(), "verify", "-", out()).failed(3, "out.cnf", "simplified");
    Run.piping(input.text(), "verify", "-", reduced).failed(3, "reduced.cnf", "simplified");
    Run.of("verify", out(), reduced).ok();
    Files.writeString(out(), Run.of("expand", reduced).ok());
    assertEquals(output.clean(), Cnf.parse(Files.readString(out())).clean());
    Rebuilt.assertSatisfies(input, out(), map());
  }

  @Test
  void theApiSimplifiesClausesAndRebuildsTheirModel() throws IOException {
    Cnf input = Encodings.circuit(50, 1);
    List<int[]> clauses =
        input.clauses().stream().map(c -> c.stream().mapToInt(l -> l).toArray()).toList();
    Path model = folder.resolve("model");

    Report report =
        Cnfold.simplify(
            Source.of(input.variables(), clauses),
            Target.of(out()),
            Target.of(map()),
            Options.defaults());
    Path said = Files.writeString(folder.resolve("said"), Rebuilt.answer(List.of()));
    Answer answer =
        Cnfold.model(
            Source.of(out()),
            Source.of(said),
            Source.of(map()),
            Target.of(model),
            Options.defaults());

    // A circuit that asserts nothing can be taken apart from its outputs down.
    assertEquals(List.of(Answer.SATISFIABLE, Answer.SATISFIABLE), List.of(report.answer(), answer));
    Rebuilt.assertSatisfies(input, new Run(10, Files.readString(model), ""));
  }
}
