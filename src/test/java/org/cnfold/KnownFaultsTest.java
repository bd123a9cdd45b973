package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shell;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs rebuilt from public reports and from other programs' parsers, each with its outcome. */
class KnownFaultsTest {
  private static final Path FAULTS = Path.of("src/test/resources/faults");

  @TempDir private Path folder;

  private static Run reduce(String name, Object... options) {
    return Run.of("reduce", FAULTS.resolve(name), List.of(options));
  }

  private static Run reduceText(String text, Object... options) {
    return Run.piping(text.replace('/', '\n'), "reduce", List.of(options));
  }

  @Test
  void aCountersLinesStandBelowTheHeader() throws IOException {
    String weights = Files.readString(FAULTS.resolve("weights.cnf"));
    String expected = "p cnf 2 1\n" + weights.replace("p cnf 2 1\n", "");
    String reduced = reduce("weights.cnf", "--strip-comments").ok();
    assertEquals(expected, reduced.substring(reduced.indexOf('\n') + 1));
    assertEquals(expected, Run.piping(reduced, "expand").ok());
  }

  @Test
  void aSentenceNeverRaisesTheHeader() {
    assertEquals(3, Solvers.models(Cnf.parse(reduce("prose.cnf").ok())).size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c ind 12 of them",
        "c red 12",
        "c p show 12 rows",
        "c p weight 12 kg",
        "c red 12 0 blue"
      })
  void onlyIntegersClosedByZeroNameVariables(String comment) {
    assertEquals(2, Cnf.parse(reduceText(comment + "/p cnf 2 1/1 2 0/").ok()).variables());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneLineOfWeightsGrowsWithTheHeaderAndKeepsItsSide(boolean below) throws IOException {
    List<String> lines =
        new ArrayList<>(Files.readAllLines(FAULTS.resolve("weights-in-one-line.cnf")));
    String weights = lines.get(0).strip();
    Collections.swap(lines, 0, below ? 1 : 0);
    Path original = Files.write(folder.resolve("original"), lines);
    String reduced = Run.of("reduce", original, "--strip-comments").ok();
    assertEquals(10, Cnf.parse(reduced).variables());
    assertEquals(31, Solvers.models(Cnf.parse(reduced)).size());
    assertEquals(weights + " 1 1", reduced.lines().toList().get(below ? 2 : 1));
    assertTrue(Run.piping(reduced, "expand").ok().contains(weights + "\n"));
    Run.piping(reduced, "verify", original, "-").ok();
    Run.piping(reduced.replace(" 1 1\n", " 1 2\n"), "verify", original, "-").failed(1, "counters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.cnf.zip", "x.7z", "x.tar.gz", "x.TGZ", "x.cnf.zstd"})
  void aSuffixThatIsNotWrittenIsRefused(String name) throws IOException {
    reduce("base.cnf", "-o", folder.resolve(name))
        .failed(2, ".gz, .bz2, .xz, .lzma, .zst and .lz4");
    assertEquals(Set.of(), Folders.names(folder));
  }

  @Test
  void crossingASolversLimitEarnsAWarning() {
    reduce("limit.cnf").said("warning", "268,435,456", "CryptoMiniSat").ok();
    reduce("base.cnf", "--first-fresh", 1 << 30).said("kissat").ok();
    assertEquals("", reduce("base.cnf", "-q", "--first-fresh", 1 << 28).err());
  }

  @Test
  void decimalWeightsPassThroughAsText() {
    assertTrue(reduce("fraction.wcnf").ok().endsWith("\nh 1 2 0\n0.5 -1 0\n2 -2 0\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "reduce, negative-weight.wcnf, line 1: found the negative weight '-2'",
    "reduce, trailing-assumptions.cnf, Boolector's assumptions",
    "reduce, letters.txt, not DIMACS",
    "reduce, assume.cnf, incremental CNF",
    "reduce --strict, zero-literal.wcnf, line 1: a 0 ends the clause",
    "mine --min-support 1, onehot.csv, table of 0s and 1s",
    "mine --min-support 1, table.arff, table of 0s and 1s"
  })
  void aRefusalNamesTheCause(String command, String file, String words) {
    Run.of(List.of(command.split(" ")), FAULTS.resolve(file)).failed(3, words);
  }

  @ParameterizedTest
  @CsvSource({
    "h 1 0/-2 1 0/, line 2: found the negative weight",
    "3 1 0/-2 1 0/h 1 0/, line 2: found the negative weight",
    "p wcnf 1 1 9/-0.5 1 0/, line 2: found the negative weight",
    "h 1 0 -2 0/, number the variables from 1",
    "p cnf 3 2/1 2 0/c assumptions/-2/-3/, Boolector"
  })
  void soDoesThatOfAnotherForm(String text, String words) {
    reduceText(text).failed(3, words);
  }

  @ParameterizedTest
  @CsvSource({
    "p wcnf 3 2 9/ 9 0 2 3 0/, line 2: a 0 ends",
    "2 1 0/0.5 1 0/, line 2: the first number",
    "p cnf 2 1/1 0/% 1 2 0/, line 3: the '%'",
    "p cnf 2 1/c p show 7 0/1 0/, line 2: this line for model counters",
    "c weights 1 2 3/p cnf 2 1/1 0/, line 1: 'c weights'"
  })
  void aLineWithTwoReadingsIsNamed(String text, String words) {
    reduceText(text).said("warning", words).ok();
    reduceText(text, "--strict").failed(3, words);
  }

  @ParameterizedTest
  @CsvSource({"1 2/#3 4/5/, line 2: skipped", "1 2//5/, line 2: skipped"})
  void mineNamesARowThatItSkips(String text, String words) {
    Run.piping(text.replace('/', '\n'), "mine", "--min-support", 1).said("warning", words).ok();
  }

  @ParameterizedTest
  @CsvSource({
    "base.cnf, gave-up.ans, 0, s UNKNOWN/",
    "base.cnf, no-closing-zero.ans, 10, s SATISFIABLE/v 1 2 3 4 5 6/v 7 8 9 0/",
    "base.cnf, with-time.ans, 20, s UNSATISFIABLE/",
    "soft.wcnf, two-models.ans, 30, o 8/s OPTIMUM FOUND/v 1 2 3 4 -5 -6/v 7 8 9 0/",
    "soft.wcnf, bits-first.ans, 30, o 8/s OPTIMUM FOUND/v 111100111/",
    "tiny.wcnf, spaced-bits.ans, 30, o 4/s OPTIMUM FOUND/v 01/",
    "tiny.wcnf, split-bits.ans, 30, o 3/s OPTIMUM FOUND/v 10/",
    "tiny.wcnf, o-only.ans, 0, s UNKNOWN/",
    "no-variables.wcnf, no-variables.ans, 30, o 3/s OPTIMUM FOUND/v /",
    "php7.cnf, status-with-name.ans, 20, s UNSATISFIABLE/"
  })
  void modelReadsWhatSolversPrint(String formula, String answer, int code, String expected) {
    Run run = Run.piping(reduce(formula).ok(), "model", "-", FAULTS.resolve(answer));
    assertEquals(new Run(code, expected.replace('/', '\n'), ""), run);
  }

  @ParameterizedTest
  @CsvSource({"no-variables.wcnf, no-variables.ans, 30", "php7.cnf, status-with-name.ans, 20"})
  void anAnswerWithNoValuesNeedsNoMarker(String formula, String answer, int code) {
    assertEquals(code, Run.of("model", FAULTS.resolve(formula), FAULTS.resolve(answer)).code());
  }

  @Test
  void modelRefusesZ3ByName() {
    Run.piping(reduce("soft.wcnf").ok(), "model", "-", FAULTS.resolve("define-fun.ans"))
        .failed(3, "z3");
  }

  @Test
  void temporaryFilesInRamEarnAWarning() throws IOException {
    Path ram = Path.of("/dev/shm");
    assumeTrue(Files.isDirectory(ram) && Files.getFileStore(ram).type().equals("tmpfs"));
    reduce("base.cnf", "--tmp-dir", ram).said("warning", "in RAM", "--memory").ok();
  }

  @Test
  void aReplacedFileKeepsItsOwnerWhereThatIsAllowed() throws IOException {
    Path out = Files.createFile(folder.resolve("out"));
    assumeTrue(Shell.run(folder, "chown 1234:4321 out").code() == 0);
    reduce("base.cnf", "-o", out).ok();
    assertEquals("1234:4321\n", Shell.run(folder, "test -s out && stat -c %u:%g out").ok());
  }

  @ParameterizedTest
  @CsvSource({"poly.cnf, c p weight -1 z0^-1 0", "d4max.cnf, c max 1 0"})
  void aCountersRarerLinesStayBelowTheHeader(String file, String line) {
    String out =
        Run.of("reduce", Path.of("src/test/resources/faults", file), "--strip-comments").ok();
    assertTrue(out.indexOf("\n" + line + "\n") > out.indexOf("p cnf"), out);
  }

  @Test
  void aFileThatHasThemAboveTheHeaderStillVerifies(@TempDir Path place) throws IOException {
    Path stored =
        Files.writeString(
            place.resolve("stored"),
            "c cnfold format=1 originals=2 first-fresh=3\nc max 1 0\np cnf 2 1\nc ind 2 0\n1 2 0\n");
    Run.piping("p cnf 2 1\nc ind 2 0\nc max 1 0\n1 2 0\n", "verify", "-", stored).ok();
    assertEquals(
        1, Run.piping("p cnf 2 1\nc ind 2 0\nc max 2 0\n1 2 0\n", "verify", "-", stored).code());
  }
}
