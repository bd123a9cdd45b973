package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import generators.Families;
import generators.Multiplier;
import generators.Tiler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.JsonFields;
import org.cnfold.testing.Planted;
import org.cnfold.testing.ReportRows;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Shell;
import org.cnfold.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainTest {
  @TempDir private Path folder;

  private static String report(String text, Object... options) {
    return Run.piping(text, "explain", "--report", "-", List.of(options)).ok();
  }

  private static String screen(String text) {
    return new String(
        Run.piping(text, "explain").ok().getBytes(StandardCharsets.ISO_8859_1),
        StandardCharsets.UTF_8);
  }

  /** How many structures there are of each kind and shape. */
  private static Map<String, Integer> shapes(String json) {
    Map<String, Integer> shapes = new TreeMap<>();
    for (Map<String, String> row : ReportRows.of(json, "structures")) {
      String shape =
          switch (row.get("kind")) {
            case "at-most-one" ->
                (Boolean.parseBoolean(row.get("exactly")) ? "exactly-one " : "at-most-one ")
                    + row.get("size");
            case "sub-clause" -> "sub-clause " + row.get("size") + " in " + row.get("support");
            case "mixed" -> row.get("cause");
            default -> row.get("kind") + " " + row.get("sides");
          };
      shapes.merge(shape, Integer.valueOf(row.get("count")), Integer::sum);
    }
    return shapes;
  }

  private static Cnf latin(int order) {
    return Cnf.parse(new Tiler(Families.latinSquare(order), 1, 0).text());
  }

  private static Cnf shuffled(Cnf formula, long seed) {
    return seed == 0 ? formula : Shapes.scrambledTiles(formula, 1, seed);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void findsTheConstraintsThatTheEncoderMeant(long seed) {
    assertEquals(Map.of("exactly-one 12", 432), shapes(report(shuffled(latin(12), seed).text())));
    assertEquals(
        Map.of("at-most-one 20", 19), shapes(report(shuffled(Shapes.pigeonhole(20), seed).text())));
    Map<String, Integer> queens = shapes(report(shuffled(Planted.queens(20), seed).text()));
    assertEquals(20, queens.get("exactly-one 20"));
    assertEquals(22, queens.get("at-most-one 20"));
    for (int diagonal = 7; diagonal < 20; diagonal++) {
      assertEquals(4, queens.get("at-most-one " + diagonal));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1})
  void theBoxesOfASudokuAreWholeThoughTheyShareClausesWithItsRows(long seed) {
    assertEquals(
        Map.of("exactly-one 9", 81, "at-most-one 9", 243, "cleaning", 1),
        shapes(report(shuffled(Planted.sudoku(3), seed).text())));
  }

  @Test
  void findsPlantedStructuresAgain() {
    for (long seed = 1; seed <= 40; seed++) {
      Planted planted = new Planted(seed);
      assertEquals(planted.shapes(), shapes(report(planted.formula().text())), "seed " + seed);
    }
  }

  @Test
  void theCliquesOfARandomGraphAreNoConstraints() {
    String text = new Tiler(Families.colouring(120, 6, 50, 1), 1, 0).text();
    Set<String> constraints = new TreeSet<>(shapes(report(text)).keySet());
    constraints.removeIf(shape -> !shape.contains("-one"));
    assertEquals(Set.of("exactly-one 6"), constraints);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--effort=normal", "--effort=best", "--keep-count", "--chunk-literals=90"})
  void theSavingsAddUpToThatOfReduceAndComeBestFirst(String option) {
    for (long seed = 1; seed <= 30; seed++) {
      Cnf formula = seed % 2 == 0 ? Shapes.mixed(seed) : Shapes.products(seed);
      List<Long> saved =
          ReportRows.of(report(formula.text(), option), "structures").stream()
              .map(row -> Long.valueOf(row.get("saved")))
              .toList();
      assertEquals(
          formula.literals() - Run.reduce(formula, option).literals(),
          saved.stream().mapToLong(Long::longValue).sum(),
          "seed " + seed);
      // That entry is the rest, so without chunks it would only hide a wrong share.
      assertTrue(
          option.contains("chunk") || !report(formula.text(), option).contains("acrossChunks"));
      assertEquals(saved.stream().sorted(Comparator.reverseOrder()).toList(), saved);
    }
  }

  /** A few chunks cannot hold the square's three directions, unless they cut its lines. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1})
  void chunksKeepTheConstraintsWholeOnAnyThreads(long seed) {
    String text = shuffled(latin(16), seed).text();
    String one = report(text, "--chunk-literals", 70_000, "--threads", 1);
    assertEquals(Map.of("exactly-one 16", 768), shapes(one));
    String three = report(text, "--chunk-literals", 70_000, "--threads", 3);
    assertEquals(ReportRows.of(one, "structures"), ReportRows.of(three, "structures"));
    // That is 3n - 6 clauses for each line, beside its long one.
    assertEquals("" + 768 * 2 * (3 * 16 - 6), ReportRows.of(one, "structures").get(0).get("after"));
  }

  @Test
  void copiesThatAreReplayedHaveTheirOwnVariables() {
    Cnf tile = Shapes.atMostOne(100);
    List<List<Integer>> clauses = new ArrayList<>();
    for (int copy = 59; copy >= 0; copy--) {
      clauses.addAll(tile.shifted(1000 + 100 * copy).clauses());
    }
    clauses.add(IntStream.rangeClosed(3001, 3100).boxed().toList());
    String json = report(new Cnf(7000, clauses).text());
    assertTrue(Long.parseLong(JsonFields.of(json).get("replayedLiterals")) > 0, json);
    assertEquals(Map.of("at-most-one 100", 59, "exactly-one 100", 1), shapes(json));
    String dense = json.replaceAll("\\s", "");
    assertTrue(dense.contains("[[1001,1100,1]]") && dense.contains("[[3001,3100,1]]"), json);
  }

  @Test
  void tellsALatinSquareInTheWordsOfItsEncoder() {
    // Each constraint has 66 binary clauses, and 3 * 12 - 6 once it is folded.
    String screen = screen(latin(12).text()).replaceAll("\\s+", " ");
    assertTrue(
        screen.contains(
            "432 at-most-one constraints of 12 literals, written pairwise: 57,024 literals, 25,920 after folding; all are exactly-one; the first is over x1 to x12"),
        screen);
  }

  @Test
  void theReadmeShowsARealRun() throws IOException {
    String screen = Run.of("explain", "bench-data/pigeonhole-10.cnf").ok();
    assertTrue(Files.readString(Path.of("README.md")).contains(".cnf\n" + screen + "```"), screen);
  }

  @Test
  void fitsOneScreen() {
    for (long seed = 1; seed <= 10; seed++) {
      Cnf formula = new Planted(seed).formula();
      String names =
          IntStream.rangeClosed(1, formula.variables())
              .mapToObj(v -> "c " + v + " " + "N".repeat(60) + v + "\n")
              .collect(Collectors.joining());
      String screen = screen(names + formula.text());
      assertTrue(Pattern.compile("x(\\d+) 'N+\\.\\.\\.N+\\1'").matcher(screen).find(), screen);
      List<String> lines = screen.lines().toList();
      assertTrue(
          lines.size() < 24 && lines.stream().allMatch(line -> line.length() <= 80),
          lines::toString);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "c 1 FIRST;c 9$ Last one | x1 'FIRST' to x9 'Last one'",
        "c main::x!0@1#2 1 TRUE -9;c f#1 2 | x1 'main::x!0@1#2[0]' to x9 '-main::x!0@1#2[2]'",
        "c 9 pigeons, 8 holes;c 1 2 3;c seed 1;c 1 solution expected | x1 to x9",
        "c 1 a\033[2Jb;c 9 caf\303\251\351 | x1 'a\\u001b[2Jb' to x9 'caf\351\uFFFD'"
      })
  void usesTheNamesInCommentsAsText(String comments, String expected) {
    String screen = screen(comments.replace(';', '\n') + "\n" + Shapes.atMostOne(9).text());
    assertTrue(screen.contains("is over " + expected + "\n"), screen);
  }

  @Test
  void aRealParserReadsTheReport() throws IOException {
    Tools.assume("python3");
    String text = "c 1 \"},\\ \001\n" + Shapes.atMostOne(9).text();
    Run.piping(text, "explain", "--report", folder.resolve("r.json")).ok();
    String script =
        "import json; r = json.load(open(\"r.json\")); print(ascii(r[\"names\"][\"1\"]), r[\"structures\"][0][\"first\"])";
    assertEquals(
        "'\"},\\\\ \\x01' [{'ranges': [[1, 9, 1]], 'more': 0}]\n",
        Shell.run(folder, "python3 -c '" + script + "'").ok());
  }

  @Test
  void findsAPieceAndItsStride() {
    for (int seed = 1; seed <= 10; seed++) {
      Cnf piece = Encodings.circuit(10 * seed, seed);
      int copies = 3 + seed;
      int stride = piece.variables() - seed;
      List<List<Integer>> clauses = new ArrayList<>(List.of(List.of(1, 2, 3, 4, 5, 6, 7)));
      for (int copy = 0; copy < copies; copy++) {
        clauses.addAll(piece.shifted(copy * stride).clauses());
      }
      assertEquals(
          List.of(
              Map.of(
                  "firstClause", "2",
                  "clauses", "" + piece.clauses().size(),
                  "literals", "" + piece.literals(),
                  "copies", "" + copies,
                  "stride", "" + stride)),
          ReportRows.of(report(new Cnf(copies * piece.variables(), clauses).text()), "pieces"),
          "seed " + seed);
    }
  }

  @Test
  void aRandomFormulaHasNothingToGainButBytes() {
    String screen = screen(new Tiler(Families.random3Sat(2000, 12_000, 1), 1, 0).text());
    assertTrue(
        screen.matches(
            "(?s).*No structure folds.\n\nreduce: +nothing to gain\nsimplify: [^\n]*nothing to gain.*"),
        screen);
    assertTrue(
        screen.matches(
            "(?s).*pack: +roughly [34] times fewer bytes.*solve: +probably nothing to gain.*"),
        screen);
  }

  @Test
  void onlyMorePigeonsThanHolesAreCountingStructure() {
    assertTrue(report(shuffled(Shapes.pigeonhole(12), 1).text()).contains("\"counting\": true"));
    assertTrue(screen(Shapes.pigeonhole(12).text()).contains("12 pigeons in 11 holes"));
    // The holes are as large as before, but five of the pigeons may stay away.
    List<List<Integer>> slack = new ArrayList<>(Shapes.pigeonhole(12).clauses());
    slack.removeAll(slack.stream().filter(clause -> clause.size() > 2).limit(5).toList());
    for (Cnf balanced :
        List.of(latin(8), Planted.queens(10), Planted.sudoku(3), new Cnf(132, slack))) {
      assertTrue(report(balanced.text()).contains("\"counting\": false"));
    }
  }

  /** The small circuit is tried whole, and the large one in a sample. */
  @ParameterizedTest
  @CsvSource({"12, 0.02", "110, 0.2"})
  void theVerdictOnSimplifyingIsNearWhatItDoes(int bits, double tolerance) {
    String text = new Tiler(Multiplier.factoring(bits, 1), 1, 0).text();
    String real =
        Run.piping(
                text,
                "simplify",
                "-o",
                folder.resolve("out"),
                "--map",
                folder.resolve("map"),
                "--report",
                "-")
            .ok();
    List<Double> weights =
        Pattern.compile("\"weight\": (\\d+)")
            .matcher(real)
            .results()
            .limit(2)
            .map(found -> Double.valueOf(found.group(1)))
            .toList();
    String json = report(text);
    assertTrue(json.contains("\"sampled\": " + (tolerance > 0.1)), json);
    assertEquals(
        weights.get(1) / weights.get(0),
        Double.parseDouble(json.replaceAll("(?s).*\"weightLeft\": ([\\d.]+).*", "$1")),
        tolerance);
  }

  @Test
  void otherDialectsAndEmptyFormulasAreExplained() {
    String wcnf = Shapes.atMostOne(9).body("h ") + "3 1 0\n";
    // The soft clause and its variable are 29 of 437, and the only part that must stay.
    assertTrue(
        screen(wcnf).matches("(?s).*1 at-most-one constraint of 9 .*simplify: 93% less.*"),
        screen(wcnf));
    for (String empty : List.of("p cnf 0 0\n", "p cnf 1 1\n0\n")) {
      assertTrue(screen(empty).contains("reduce:   nothing to gain"));
    }
    Run.piping("p cnf 1 2\n1 0\n", "explain").failed(3, "cut short");
  }
}
