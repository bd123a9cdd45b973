package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.JsonFields;
import org.cnfold.testing.Meaning;
import org.cnfold.testing.PlantedGates;
import org.cnfold.testing.Rebuilt;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a user names the kept variables, and what the output then looks like. */
class KeepTest {
  /** A chain of implications, of which only the kept variables are left. */
  private static final String CHAIN = "p cnf 7 6\n-1 2 0\n-2 3 0\n-3 4 0\n-4 5 0\n-5 6 0\n-6 7 0\n";

  private static final String NAMES =
      """
      c A feature model
      c 1 Root
      c 2 3D printer
      c 3$ aux
      c varname 4 p_{1,2}
      c 5 64
      c main::x#1 -6 TRUE 7
      """;

  @TempDir Path folder;

  private static Run simplify(String text, Object... options) {
    return Run.piping(text, "simplify", List.of(options));
  }

  private static String afterMarker(Run run) {
    return run.ok().substring(run.out().indexOf('\n') + 1);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("keep"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,5,6", "5-6,2", "2, 5..6,", "6 5 2 0", "2,2,5-5,6"})
  void takesNumbersAndRangesAndNeedsNoMap(String list) {
    Run run = simplify(CHAIN, "--keep", list);

    assertEquals("p cnf 6 2\n-2 5 0\n-5 6 0\n", afterMarker(run));
    run.said("kept: 3 variables, under their numbers.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2\n5\n6\n",
        "2 5 6 0",
        "\uFEFF2\r\n\r\n 5..6 \r\n0\r\n",
        "2,5\t6",
        "2 0\n5-6 0\n"
      })
  void readsAFileAsUsersSaveIt(String text) throws IOException {
    assertEquals(
        simplify(CHAIN, "--keep=2,5,6").ok(), simplify(CHAIN, "--keep-from", file(text)).ok());
  }

  @Test
  void readsALineOfAnyLengthAndJoinsAllLists() throws IOException {
    String expected = simplify(CHAIN, "--keep=2,5,6").ok();
    for (int blanks = 0; blanks < 5; blanks++) {
      Path list = file("5" + " ".repeat(blanks + 1) + "5..6 ".repeat(50_000));
      assertEquals(expected, simplify(CHAIN, "--keep-from", list, "--keep", "2").ok());
    }
    assertEquals(expected, simplify(CHAIN, "--keep", "5-6", "--keep", "2").ok());
    simplify(CHAIN, "--keep-from", file("1"), "--keep-from", file("2")).failed(2, "twice");
  }

  @Test
  void takesNamesAndKeepsOnlyTheLinesOfKeptVariables() throws IOException {
    String expected = "c 2 3D printer\nc varname 4 p_{1,2}\nc 5 64\np cnf 5 2\n-2 4 0\n-4 5 0\n";

    assertEquals(
        expected, afterMarker(simplify(NAMES + CHAIN, "--keep=3D printer,p_{1,2},\"64\"")));
    assertEquals(
        expected,
        afterMarker(simplify(NAMES + CHAIN, "--keep-from", file("3D printer \r\np_{1,2}\n5\n"))));
    assertEquals(
        "c 3$ aux\nc main::x#1 -6 TRUE 7\np cnf 7 2\n-3 6 0\n-6 7 0\n",
        afterMarker(simplify(NAMES + CHAIN, "--keep=aux,main::x#1")));
    assertEquals("p cnf 6 0\n", afterMarker(simplify(NAMES + CHAIN, "--keep=6")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8 | no variable 8",
        "3-99999999999999999999 | no variable 99999999999999999999",
        "0 | from 1",
        "0 1 2 | from 1",
        "1 0 2 | from 1",
        "5-2 | 5-2 runs backwards",
        "root | named 'root'",
        "-3 | named '-3'",
        "64 | no variable 64"
      })
  void saysWhichEntryTheFormulaLacks(String entry, String cause) throws IOException {
    Path out = folder.resolve("out");
    simplify(NAMES + CHAIN, "-o", out, "--keep=" + entry).failed(2, "--keep", cause);
    simplify(NAMES + CHAIN, "-o", out, "--keep-from", file("\n" + entry))
        .failed(3, "keep: line 2", cause);
    assertFalse(Files.exists(out));
  }

  @Test
  void aZeroAmongTheEntriesIsNoClosingOne() throws IOException {
    simplify(CHAIN, "--keep=3,0,1").failed(2, "from 1");
    simplify(CHAIN, "--keep-from", file("3\n0\n1\n")).failed(3, "line 2", "from 1");
  }

  @Test
  void theListIsAnInputLikeAnyOther() throws IOException {
    Path list = file("1\n");
    simplify(CHAIN, "--keep-from", list, "--map", list, "--force").failed(2, "keep");
    assertEquals("1\n", Files.readString(list));
    simplify(CHAIN, "--keep-from", folder.resolve("absent")).failed(3, "absent");
    simplify(CHAIN, "--keep-from", "-").failed(2, "standard input");
    simplify(CHAIN, "--keep", " , ").failed(2, "--keep");
    simplify(CHAIN, "--keep-from", file(" \n")).failed(3, "lists no variable");
  }

  @Test
  void aFeatureModelKeepsItsCountUnlessItIsSliced() {
    Run whole =
        simplify(NAMES + CHAIN)
            .said("--keep-count is on", "no names", "kept: the number of models.");
    assertEquals(BigInteger.valueOf(8), Meaning.of(whole.ok()).count(literal -> 1));
    Run.piping(whole.out(), "reduce").said("--keep-count is on");

    assertFalse(
        simplify(NAMES + CHAIN, "--keep=Root").said("this is a slice").err().contains("is on"));
    for (Run both :
        List.of(
            simplify(NAMES + CHAIN, "--keep=Root", "--keep-count"),
            simplify("c t mc\n" + NAMES + CHAIN, "--keep=Root"))) {
      both.said("kept: the number of models, and 1 variable");
      assertFalse(both.err().contains("slice"), both.err());
    }
  }

  @Test
  void aProjectionIsKeptBesideAListUnlessItIsDeclined() {
    String text = NAMES + CHAIN + "c p show 1 2 3 4 5 6 7\n";

    Run both = simplify(text, "--keep=2,5").said("kept: 7 variables", "--no-keep-count drops it");
    Run slice = simplify(text, "--keep=2,5", "--no-keep-count").said("this is a slice");

    assertFalse(both.err().contains("slice"), both.err());
    assertEquals("c 2 3D printer\nc 5 64\np cnf 5 1\n-2 5 0\n", afterMarker(slice));
  }

  @Test
  void aVariableOfASoftClauseIsNotCountedAsRemoved() {
    Run run = simplify("h 1 2 0\n5 -1 0\n", "--report=-", "-o", folder.resolve("out"));

    Map<String, String> report = JsonFields.of(run.ok());
    assertEquals("30", report.get("simplify.removed.elimination.weight"));
    assertEquals("0", report.get("simplify.removed.units.weight"));
  }

  @Test
  void linesForACountThatIsDeclinedGo() {
    Path map = folder.resolve("map");
    String weighted = CHAIN + "c t wmc\nc p weight 7 0.5 0\n";
    assertEquals("p cnf 0 0\n", afterMarker(simplify(weighted, "--no-keep-count", "--map", map)));
    simplify(weighted, "--no-keep-count").failed(2, "--map");
    assertEquals(
        "p cnf 7 1\nc p show 1 7 0\n-1 7 0\n",
        afterMarker(simplify(CHAIN + "c p show 1 7 0\n", "--no-keep-count")));
    simplify(CHAIN + "c MUST MULTIPLY BY 4\n").said("--keep-count is on");
  }

  @Test
  void gapsAmongKeptVariablesDoNotDoubleTheCount() {
    // 1 is fixed and 2 is 4, so only 3, which is in no clause, needs a number.
    assertEquals(
        "p cnf 4 2\n-2 0\n-3 0\n",
        afterMarker(simplify("p cnf 4 3\n1 0\n2 -4 0\n-2 4 0\n", "--keep=4", "--keep-count")));
  }

  @Test
  void firstFreshLeavesRoomAndEveryModelLeadsBack() throws IOException {
    List<List<Integer>> clauses = new ArrayList<>(Shapes.atMostOne(40).shifted(5).clauses());
    clauses.addAll(PlantedGates.and(1, List.of(6, 2)));
    Cnf input = new Cnf(50, clauses);
    Path map = folder.resolve("map");

    String text = simplify(input.text(), "--keep=6-45", "--first-fresh=100", "--map", map).ok();

    Cnf output = Cnf.parse(text);
    assertEquals(100, output.usedAbove(45).get(0));
    assertEquals(
        41, Meaning.of(text).modelsOn(IntStream.rangeClosed(6, 45).boxed().toList()).size());
    Rebuilt.assertSatisfies(input, Files.writeString(folder.resolve("out"), text), map);
    assertEquals(1, Cnf.parse(simplify(input.text(), "--keep=6-45").ok()).usedAbove(0).get(0));
    simplify(input.text(), "--keep=6", "--first-fresh=50").failed(2, "taken");
    simplify(input.text(), "--keep-count", "--first-fresh=100").failed(2, "double");
  }

  @Test
  void aKeptUnitReachesEveryChunkAndStaysOnce() {
    List<List<Integer>> clauses = new ArrayList<>(List.of(List.of(1)));
    IntStream.rangeClosed(2, 40).forEach(v -> clauses.add(List.of(1, v, -v - 1)));

    Run run = simplify(new Cnf(41, clauses).text(), "--keep=1-41", "--chunk-literals=12");

    assertEquals("p cnf 41 1\n1 0\n", afterMarker(run));
  }

  @Test
  void aCopyWithOtherKeptVariablesIsNotReplayed() {
    Cnf piece = Encodings.circuit(100, 1);
    Cnf input = Encodings.plan(new Cnf(0, List.of()), piece.outOfOrder(), 8);
    int first = 5 * piece.variables();
    // An AND gate and its inputs.
    List<Integer> kept = piece.clauses().get(2).stream().map(l -> Math.abs(l) + first).toList();

    Run run =
        simplify(
            input.text(),
            "--keep=" + Cnf.line(kept).strip(),
            "--chunk-literals=" + piece.literals() * 17 / 16,
            "-v");

    assertEquals(4, Meaning.of(run.ok()).modelsOn(kept).size());
    run.said("75.0% of the literals were in copies");
  }

  @Test
  void variablesAllOverTheRangeKeepTheirNumbersOnAnyThreads() {
    Cnf near = Encodings.constrainedCircuit(600, 1);
    // That is several slices of the census, and several windows of the numbering.
    int stride = (1 << 26) / near.variables();
    Cnf far =
        new Cnf(
            Integer.MAX_VALUE,
            near.clauses().stream().map(c -> c.stream().map(l -> l * stride).toList()).toList());
    List<Integer> kept = IntStream.rangeClosed(1, 12).mapToObj(i -> i * 50 * stride).toList();
    List<String> options =
        List.of("--keep=" + Cnf.line(kept).strip(), "--chunk-literals=1000", "--memory=256m");

    String text =
        simplify(far.text(), options.get(0), options.get(1), options.get(2), "--threads=3").ok();

    assertEquals(
        text,
        simplify(far.text(), options.get(0), options.get(1), options.get(2), "--threads=1").ok());
    assertEquals(
        Meaning.of(far.text()).modelsOn(kept.subList(7, 12)),
        Meaning.of(text).modelsOn(kept.subList(7, 12)));
  }

  @Test
  void theHighestVariableCanBeKept() throws IOException {
    String text = "p cnf 2147483647 2\n-9 5 0\n-5 2147483647 0\n";
    Path map = folder.resolve("map");

    Run run = simplify(text, "--keep=9,2147483646-2147483647", "--map", map, "--memory=256m");

    assertEquals("p cnf 2147483647 1\n-9 2147483647 0\n", afterMarker(run));
    Path out = Files.writeString(folder.resolve("out"), run.out());
    assertEquals("s UNKNOWN\n", Run.piping("s UNKNOWN\n", "model", out, "--map", map).ok());
  }

  @Test
  void theApiKeepsVariablesWithNoMap() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Options options =
        Options.builder().keep(2).keep(List.of("p_{1,2}")).keepFrom(Source.of(file("5"))).build();
    Source source = Source.of(Files.writeString(folder.resolve("in"), NAMES + CHAIN));

    Report report = Cnfold.simplify(source, Target.of(out, "out"), options);

    assertEquals(
        simplify(NAMES + CHAIN, "--keep=2,4,5").ok(), out.toString(StandardCharsets.UTF_8));
    assertEquals("3", JsonFields.of(report.toJson()).get("simplify.kept"));
    Source xor = Source.of(Files.writeString(folder.resolve("in"), CHAIN + "x1 2 0\n"));
    assertThrows(
        IllegalArgumentException.class,
        () -> Cnfold.simplify(xor, Target.ofClauses(clause -> {}), Options.defaults()));
  }
}
