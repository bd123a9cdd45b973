package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.cnfold.proof.DratChecker;
import org.cnfold.proof.LratChecker;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.JsonFields;
import org.cnfold.testing.Meaning;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each technique that searches finds what it alone can, and proves it. */
class SearchesTest {
  @TempDir Path folder;

  /** Only the named technique gets to remove weight, and that much. */
  private static void assertRemoves(String technique, long weight, String clauses, String option) {
    Run run =
        Run.piping(
            clauses.replace(",", " 0\n"),
            "simplify",
            option,
            "--ignore-header",
            "-o",
            "/dev/null",
            "--report",
            "-");
    Map<String, String> report = JsonFields.of(run.ok());
    assertEquals(
        Long.toString(weight), report.get("simplify.removed." + technique + ".weight"), run.err());
  }

  @Test
  void probingFindsAFailedLiteral() {
    // 1 implies 2 and 3, and those 4 and its negation. Two clauses go, and a unit comes.
    assertRemoves("probing", 2 * 6 - 5, "-1 2,-1 3,-2 4,-3 -4,", "--keep=1-4");
  }

  @Test
  void aBackboneNeedsASearch() {
    // Under 1, three pigeons must sit in two holes, so 1 is false and every clause goes.
    Cnf pigeons = Shapes.pigeonhole(3).shifted(1);
    String clauses = pigeons.body("-1 ").replace(" 0\n", ",");
    long all = 24L * (pigeons.variables() - 1) + 5L * pigeons.clauses().size() + pigeons.literals();
    assertRemoves("backbones", all - 5, clauses, "--keep=1-" + pigeons.variables());
  }

  @Test
  void vivificationDropsImpliedClausesAndLiterals() {
    assertRemoves("vivification", 6, "-1 2,-2 3,-3 4,-1 4,", "--keep=1-4");
    assertRemoves("vivification", 7, "-1 2,-2 3,-3 4 5,-1 4 5,", "--keep=1-5");
    assertRemoves("vivification", 1, "-1 2,-2 3,1 3 4,", "--keep=1-4");
  }

  /** Variable 1 has too many resolvents to go, and the clause that comes last has none. */
  @Test
  void aBlockedClauseGoesOnlyOnALiteralThatIsNotKept() {
    StringBuilder clauses = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      clauses.append("1 %d %d,-1 2 %d,".formatted(10 + i, 20 + i, 30 + i));
    }
    clauses.append("1 -2 10,");
    assertRemoves("blocking", 7, clauses.toString(), "--keep=2-35");
    assertRemoves("blocking", 0, clauses.toString(), "--keep=1-35");
    assertRemoves("blocking", 0, clauses.toString(), "--keep-count");
  }

  @Test
  void aVariableGoesUnderTheCountOnlyIfTheOthersDefineIt() {
    String majority = "4 -1 -2 0\n4 -1 -3 0\n4 -2 -3 0\n-4 1 2 0\n-4 1 3 0\n";

    String whole =
        Run.piping("p cnf 4 6\n" + majority + "-4 2 3 0\n", "simplify", "--keep-count").ok();
    String part = Run.piping("p cnf 4 5\n" + majority, "simplify", "--keep-count").ok();

    assertEquals(new Cnf(3, List.of()), Cnf.parse(whole));
    assertEquals(BigInteger.valueOf(9), Meaning.of(part).count(literal -> 1));
  }

  /** Near the threshold, a search learns many lemmas, and most formulas have a backbone. */
  @ParameterizedTest
  @EnumSource(names = {"TEXT", "LRAT"})
  void whatASearchLearnsIsProved(ProofFormat format) throws IOException {
    Path proof = folder.resolve("proof");
    long byBackbones = 0;
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(1_000_000L * format.ordinal() + seed);
      List<List<Integer>> clauses = new ArrayList<>();
      for (int i = 0; i < 160; i++) {
        clauses.add(
            random.ints(-40, 41).filter(l -> l != 0).limit(i % 16 == 0 ? 2 : 3).boxed().toList());
      }
      Cnf input = new Cnf(40, clauses);
      Path out = folder.resolve("out");

      Run run =
          Run.piping(
              input.text(),
              "simplify",
              "--keep=1-40",
              "-o",
              out,
              "--proof",
              proof,
              "--proof-format",
              format,
              "--report=-",
              "--chunk-literals=" + (seed % 3 == 0 ? 400 : 500));

      byBackbones +=
          Long.parseLong(JsonFields.of(run.ok()).get("simplify.removed.backbones.weight"));
      Set<Set<Integer>> output = Cnf.parse(Files.readString(out)).clean();
      Collection<? extends Collection<Integer>> derived =
          format == ProofFormat.LRAT
              ? LratChecker.check(clauses, Files.readString(proof))
              : DratChecker.check(clauses, Files.readAllBytes(proof), false);
      assertTrue(derived.stream().map(Set::copyOf).toList().containsAll(output), "seed " + seed);
    }
    assertTrue(byBackbones > 1000, byBackbones + " went by backbones");
  }
}
