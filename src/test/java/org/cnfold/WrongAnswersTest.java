package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Proofs;
import org.cnfold.testing.Run;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that once got a wrong answer, behind a warning or none. */
class WrongAnswersTest {
  private static final Path FAULTS = Path.of("src/test/resources/faults");

  @TempDir private Path folder;

  private static String text(String name) throws IOException {
    return Files.readString(FAULTS.resolve(name));
  }

  /** By brute force, of a file whose comments may stand anywhere. */
  private static int count(String formula) {
    return Solvers.models(Cnf.parse(formula.replaceAll("(?mi)^c.*\n", ""))).size();
  }

  private static Run piping(String text, Object... words) {
    return Run.piping(text.replace('/', '\n'), words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "solve --ignore-header",
        "reduce",
        "explain",
        "simplify --map /dev/null",
        "mine --min-support 1",
        "expand",
        "verify -"
      })
  void aFileThatStopsInMidLineIsRefused(String command) {
    piping("p cnf 1 0/", List.of(command.split(" ")), FAULTS.resolve("cut.cnf"))
        .failed(3, "line 4", "middle of a line");
  }

  /** Only the last line end can go, since the 0 before it shows that the clause is whole. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p cnf 12 3/1 0/2 0/-1 -2 12 0/",
        "p wcnf 12 2 9/9 1 0/3 -1 12 0/",
        "p cnf 12 2/1 0/x1 -2 12 0/",
        "p cnf 12 1/a 1 0/e 2 12 0/-1 -2 12 0/"
      })
  void noCutOfAFileWithAHeaderReads(String whole) {
    for (int length = whole.indexOf('/') + 1; length < whole.length() - 1; length++) {
      piping(whole.substring(0, length), "reduce").failed(3);
    }
    assertEquals(
        piping(whole, "reduce").ok(),
        piping(whole.substring(0, whole.length() - 1), "reduce").ok());
  }

  @Test
  void anEndedLineThatLacksOnlyItsZeroStillReads() throws IOException {
    assertEquals(10, Run.piping(text("cut.cnf") + " 12\n", "solve", "--solver=sat4j").code());
  }

  @ParameterizedTest
  @CsvSource({
    "2 1 0/3 -1 0/1 2 3 0/, CNF or WCNF",
    "h 1 0/h 1 0 2 3 0/, line 2: a 0 ends",
    "4 1 0 2 3 0/h 1 0/, line 1: a 0 ends",
    "-1 0/% 1 2 0/, line 2: the '%'",
    "p cnf 2 2/1 0 2 0/-1 2 0/, share a line",
    "p cnf 2 2/1 0  -2 0/2 0//%/0/, share a line",
    "p cnf 2 2/e 1 2 0/1 0 +2 0/2 0//, share a line",
    "-1 2 0/0 1 0/, one is empty",
    "-1 0 -2 0/2 0/, share a line",
    "c \"nsofts\": 2/h 1 0/3 -1 0/, cut short",
    "p cnf 2 1/1 2 0/0/, one is empty",
    "p cnf 1 1/1 0/p cnf 1 1/-1 0/, two formulas"
  })
  void aFileWithTwoMeaningsIsRefusedWithTheWayOut(String text, String words) {
    piping(text, "reduce").failed(3, words, "--ignore-header");
    piping(text, "reduce", "--ignore-header").ok();
  }

  @Test
  void mineTakesATableForItemsOnlyIfAsked() {
    piping("7 0 1/8 1 1/", "mine", "--min-support=2").failed(3, "line 2", "--as-items");
    assertEquals(
        "1\n", piping("7 0 1/8 1 1/", "mine", "--min-support=2", "--as-items", "--count").ok());
  }

  @ParameterizedTest
  @ValueSource(strings = {"e", "e.cnf", "e.txt.gz"})
  void softClausesAloneReadBackUnderAnyName(String name) {
    Path original = FAULTS.resolve("soft-only-with-header.wcnf");
    String reduced = Run.of("reduce", original, "--wcnf=new", "--strip-comments").ok();
    Run.piping(reduced, "expand", "--strip-comments", "-o", folder.resolve(name)).ok();
    String again = Run.of("reduce", folder.resolve(name), "--wcnf=old", "--strict").ok();
    assertTrue(again.endsWith("p wcnf 3 3 7\n2 1 0\n3 -1 0\n1 2 3 0\n"), again);
  }

  @Test
  void aFeatureModelKeepsItsCountUnlessThatIsDeclined() throws IOException {
    Path car = FAULTS.resolve("car.dimacs");
    // It has exactly one of seven engines.
    assertEquals(7, count(Run.of("reduce", car).said("--no-keep-count").ok()));
    String named = "c 1 red\nc 2 4 doors\nc 3$ aux\n" + text("amo.cnf");
    assertEquals(13, count(Run.reduce(named, "--strip-comments")));
    assertTrue(count(Run.reduce(named, "--no-keep-count")) > 13);
    Run.of("reduce", car, "--keep-count", "--no-keep-count").failed(2, "contradict");

    assertEquals(7, count(Run.of("simplify", car).said("--no-keep-count").ok()));
    Run.of("simplify", car, "--map", folder.resolve("map"), "--no-keep-count").ok();
    Run solved = Run.of("solve", car, "--solver=sat4j");
    assertEquals(10, solved.code());
    assertFalse(solved.err().contains("count"), solved.err());
  }

  @Test
  void namesMayBeNumbersButNotClauses() throws IOException {
    String years =
        IntStream.rangeClosed(1, 12)
            .mapToObj(variable -> "c " + variable + " " + (2010 + variable) + "\n")
            .collect(Collectors.joining());
    assertEquals(13, count(Run.reduce(years + text("amo.cnf"))));
    assertTrue(count(Run.reduce("c 1 -2 0\nc 2 -3 0\nc 10 x\n" + text("amo.cnf"))) > 13);
  }

  @Test
  void aPackedCopyOfSoftClausesVerifies() throws IOException {
    Path original = Files.writeString(folder.resolve("n.wcnf"), "2 1 0\n3 -1 0\n");
    Run.piping(Run.of("pack", original).ok(), "verify", original, "-").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"c t mc", "C T MC", "c T Wmc", "c\tt\tMC"})
  void aCountingLineHoldsInAnyCase(String line) throws IOException {
    String reduced = Run.reduce(line + "\n" + text("amo.cnf"));
    assertTrue(reduced.length() < text("amo.cnf").length());
    // None of twelve is true, or one is.
    assertEquals(13, count(reduced));
  }

  @ParameterizedTest
  @CsvSource({
    "c p show 1 2 3, c p show 1 2 3 0",
    "C P SHOW 1 2 3 0, c p show 1 2 3 0",
    "C IND 1 2, c ind 1 2 0"
  })
  void aListForCountersIsWrittenAsTheyReadIt(String given, String strict) throws IOException {
    String formula = given + "\n" + text("amo.cnf");
    String reduced = Run.reduce(formula, "--strict", "--strip-comments");
    assertEquals(Run.reduce(strict + "\n" + text("amo.cnf")), reduced);
    assertTrue(reduced.contains("\n" + strict + "\n"), reduced);
    Run.piping(reduced, "verify", Files.writeString(folder.resolve("in"), formula), "-").ok();
  }

  @ParameterizedTest
  @CsvSource({
    "p.lrat, '', LRAT",
    "p.LRAT, '', LRAT",
    "p.lrat, --proof-format=text, TEXT",
    "p.drat, '', TEXT"
  })
  void theSuffixPicksTheFormatOfAProof(String name, String option, ProofFormat format)
      throws IOException {
    Path proof = folder.resolve(name);
    String reduced =
        Run.reduce(text("php7.cnf"), "--proof", proof, option.isEmpty() ? "-q" : option);
    Proofs.assertDerives(Cnf.parse(text("php7.cnf")), Cnf.parse(reduced), proof, format);
  }

  @Test
  void modelTakesTheCheapestOfSeveral() throws IOException {
    Path reduced = Files.writeString(folder.resolve("r"), Run.reduce(text("two.wcnf")));
    Run run = piping("o 1/v 1 -2/o 5/v -1 2/o 6/v 1 2/s SATISFIABLE/", "model", reduced);
    assertEquals(new Run(10, "o 1\ns SATISFIABLE\nv 1 -2 0\n", ""), run);
  }

  @Test
  void aFormulaWithNoClauseIsNeverUnsatisfiable() {
    Path out = folder.resolve("out");
    Path map = folder.resolve("map");
    Run.of("simplify", FAULTS.resolve("one-clause.cnf"), "-o", out, "--map", map).ok();
    piping("s UNSATISFIABLE/", "model", out, "--map", map).failed(3, "no clause");
  }

  @Test
  void verifySaysWhatItHasCompared() throws IOException {
    Path packed = folder.resolve("b.cfz");
    Run.of("pack", FAULTS.resolve("amo.cnf"), "-o", packed).ok();
    Run run = Run.piping("c lost\n" + text("amo.cnf"), "verify", "-", packed);
    run.said("the same clauses", "bytes are not compared").ok();
    assertFalse(run.err().contains("exactly"));
  }
}
