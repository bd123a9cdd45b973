package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.cnfold.proof.Sat4jChecker;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.JsonFields;
import org.cnfold.testing.PlantedGates;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Shell;
import org.cnfold.testing.Tools;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Other people's programs check the proofs: Sat4j always, and a real checker if there is one. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutsideProofCheckIT {
  @TempDir private Path folder;

  private Run prove(String command, Cnf input, ProofFormat format, Object... options)
      throws IOException {
    return Run.of(
        command,
        Files.writeString(folder.resolve("in.cnf"), input.text()),
        List.of("--proof", folder.resolve("proof"), "--proof-format", format),
        List.of("--report", folder.resolve("report")),
        List.of(options));
  }

  /** The clauses that the last proof ends in. */
  private List<List<Integer>> confirmed(Cnf input, ProofFormat format) throws IOException {
    return Sat4jChecker.check(input.clauses(), Files.readAllBytes(folder.resolve("proof")), format);
  }

  private Map<String, String> report() throws IOException {
    return JsonFields.of(Files.readString(folder.resolve("report")));
  }

  /** Those members of an object in the last report that have a figure other than 0. */
  private Set<String> atWork(String object) throws IOException {
    Set<String> names = new TreeSet<>();
    report()
        .forEach(
            (field, value) -> {
              if (field.startsWith(object + ".") && !value.equals("0")) {
                names.add(field.substring(object.length() + 1).split("\\.")[0]);
              }
            });
    return names;
  }

  @ParameterizedTest
  @EnumSource(ProofFormat.class)
  void sat4jConfirmsEveryKindOfFold(ProofFormat format) throws IOException {
    List<String> options =
        List.of("--effort=best", "--keep-count", "--chunk-literals=80", "--method=cnf2red");
    List<Cnf> inputs =
        List.of(
            Shapes.mixed(5), Shapes.products(1), Shapes.sharedSubClause(40), Shapes.pigeonhole(7));
    Set<String> causes = new TreeSet<>();
    for (Cnf input : inputs) {
      for (String option : options) {
        Cnf output = Cnf.parse(prove("reduce", input, format, option).ok());

        assertEquals(
            output.clean(), ending(confirmed(input, format), output, format).clean(), option);
        causes.addAll(atWork("saved"));
      }
    }
    assertTrue(
        causes.containsAll(
            Set.of("cleaning", "subClauses", "remainders", "products", "reconciling")),
        causes::toString);
  }

  /** DRAT leaves only the output. LRAT leaves more, and ends by adding the output again. */
  private static Cnf ending(List<List<Integer>> left, Cnf output, ProofFormat format) {
    int first = format == ProofFormat.LRAT ? left.size() - output.clauses().size() : 0;
    return new Cnf(0, left.subList(first, left.size()));
  }

  @ParameterizedTest
  @EnumSource(ProofFormat.class)
  void sat4jConfirmsEveryTechniqueOfSimplifying(ProofFormat format) throws IOException {
    Set<String> techniques = new TreeSet<>();
    for (int seed = 0; seed <= 8; seed++) {
      Cnf input = seed == 8 ? PlantedGates.pigeons() : PlantedGates.formula(40, new Random(seed));
      String chunks = "--chunk-literals=" + (seed % 2 == 0 ? 10_000 : 150);
      Cnf output =
          Cnf.parse(prove("simplify", input, format, "--map", folder.resolve("map"), chunks).ok());

      Cnf ending = ending(confirmed(input, format), output, format);
      if (output.clauses().contains(List.<Integer>of())) {
        assertTrue(ending.clauses().contains(List.<Integer>of()), "seed " + seed);
      } else {
        assertEquals(longClauses(output), longClauses(ending), "seed " + seed);
      }
      techniques.addAll(atWork("simplify.removed"));
    }
    assertEquals(
        Set.of(
            "cleaning",
            "units",
            "equivalences",
            "gates",
            "unused",
            "subsumption",
            "elimination",
            "folding"),
        techniques);
  }

  /** A proof keeps its units, and the numbers that the variables had. */
  private static Set<Set<Integer>> longClauses(Cnf cnf) {
    return new Cnf(
            0, cnf.clean().stream().filter(clause -> clause.size() > 1).map(List::copyOf).toList())
        .ranked()
        .clean();
  }

  private Cnf refute(ProofFormat format, String option, String side) throws IOException {
    Tools.assume("cadical");
    String solver = format == ProofFormat.LRAT ? Tools.cadical3() : "cadical";
    Cnf input = PlantedGates.pigeons();
    // With that option cnfold checks no step, so the verdict is the outside checker's alone.
    Run run = prove("solve", input, format, "--solver", solver, "--trust-proof", option);
    assertEquals(20, run.code(), run.err());
    assertEquals(side, report().get("winner"));
    assertTrue(Double.parseDouble(report().get("solverSeconds")) >= 0);
    return input;
  }

  @ParameterizedTest
  @CsvSource({
    "TEXT, --goal=size, reduced",
    "BINARY, --goal=solve, reduced",
    "LRAT, --goal=size, reduced",
    "TEXT, --simplify, simplified",
    "LRAT, --simplify, simplified"
  })
  void sat4jConfirmsARefutationOfTheOriginal(ProofFormat format, String option, String side)
      throws IOException {
    Cnf input = refute(format, option, side);

    assertTrue(confirmed(input, format).contains(List.<Integer>of()));
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "LRAT"})
  void sat4jRejectsARealProofOnceAFoldedClauseIsWeaker(ProofFormat format) throws IOException {
    Cnf input = Shapes.atMostOne(8);
    List<List<Integer>> folded = new ArrayList<>(input.clauses());
    folded.removeAll(Cnf.parse(prove("reduce", input, format).ok()).clauses());
    assertTrue(folded.size() > 10, folded::toString);

    for (List<Integer> clause : folded) {
      List<List<Integer>> clauses = new ArrayList<>(input.clauses());
      clauses.set(clauses.indexOf(clause), List.of(clause.get(0), clause.get(1), 99));
      AssertionError rejection =
          assertThrows(AssertionError.class, () -> confirmed(new Cnf(99, clauses), format));
      assertTrue(rejection.getMessage().startsWith("Sat4j does not confirm"), rejection::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "drat-trim, TEXT, --goal=size, reduced",
    "drat-trim, BINARY, --simplify, simplified",
    "cake_lpr, LRAT, --goal=size, reduced",
    "cake_lpr, LRAT, --simplify, simplified"
  })
  void aRealCheckerVerifiesARefutation(
      String checker, ProofFormat format, String option, String side) throws IOException {
    Tools.assume(checker);
    refute(format, option, side);

    String said = Shell.run(folder, checker + " in.cnf proof").out();
    assertTrue(said.contains("s VERIFIED"), said);
  }
}
