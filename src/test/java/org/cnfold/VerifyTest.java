package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code verify} and {@code expand} on what {@code reduce} writes. */
class VerifyTest {
  @TempDir private Path folder;

  private Run verify(String original, String reduced) throws IOException {
    return Run.piping(original, "verify", "-", Files.writeString(folder.resolve("b"), reduced));
  }

  private Run verifyEdited(Cnf original, String reduced, List<List<Integer>> clauses)
      throws IOException {
    String marker = reduced.lines().findFirst().orElseThrow() + "\n";
    return verify(
        original.text(), marker + new Cnf(Cnf.parse(reduced).variables(), clauses).text());
  }

  @Test
  void anyLostChangedOrAddedClauseIsADifference() throws IOException {
    Cnf original = Shapes.pigeonhole(7);
    String reduced = Run.reduce(original.text());
    List<List<Integer>> clauses = Cnf.parse(reduced).clauses();
    verifyEdited(original, reduced, clauses).ok();
    for (int index = 0; index < clauses.size(); index++) {
      List<Integer> flipped = new ArrayList<>(clauses.get(index));
      flipped.set(0, -flipped.get(0));
      List<List<Integer>> edited = new ArrayList<>(clauses);
      edited.add(flipped);
      verifyEdited(original, reduced, edited).failed(1, "does not expand");
      edited.remove(index);
      verifyEdited(original, reduced, edited).failed(1, "does not expand");
      edited.remove(edited.size() - 1);
      verifyEdited(original, reduced, edited).failed(1, "does not expand");
    }
  }

  @Test
  void aDeletedLineIsADifferenceThoughTheHeaderNoLongerFits() throws IOException {
    String original = Shapes.atMostOne(8).text();
    List<String> lines = Run.reduce(original).lines().toList();
    Run run = verify(original, String.join("\n", lines.subList(0, lines.size() - 1)));
    run.failed(1, "does not expand");
  }

  @Test
  void theMissingClauseIsNamed() throws IOException {
    Cnf original = Shapes.atMostOne(8);
    String more = "p cnf 8 29\n3 5 7 0\n" + original.body("");
    verify(more, Run.reduce(original.text())).failed(1, "3 5 7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--quiet", "--keep-count"})
  void aFileReducedTwiceVerifiesAgainstEitherEarlierOne(String option) throws IOException {
    int foldedTwice = 0;
    for (int seed = 0; seed < 25; seed++) {
      Cnf original = Shapes.mixed(seed);
      String once = Run.reduce(original.text(), option, "--chunk-literals", 60, "--effort=fast");
      String twice = Run.reduce(once, option);
      verify(original.text(), twice).ok();
      verify(once, twice).ok();
      String back = Run.piping(twice, "expand").ok();
      assertEquals(Cnf.parse(once).clean(), Cnf.parse(back).clean());
      assertEquals(original.clean(), Cnf.parse(Run.piping(back, "expand").ok()).clean());
      int between = Cnf.parse(once).variables();
      if (original.variables() < between && between < Cnf.parse(twice).variables()) {
        foldedTwice++;
      }
    }
    assertTrue(foldedTwice >= 3, "only " + foldedTwice + " were folded twice");
  }

  /** Users keep reduced files, so the fixture must never be regenerated. */
  @Test
  void aStoredFileOfFormatOneStillExpands() throws IOException {
    Path stored = Path.of("src/test/resources/format-1/pigeonhole-6.cnf");
    Cnf original = Shapes.pigeonhole(7);
    Cnf expanded = Cnf.parse(Run.of("expand", stored).ok());
    assertEquals(original.variables(), expanded.variables());
    assertEquals(original.clean(), expanded.clean());
    Run.piping(original.text(), "verify", "-", stored).ok();
  }

  @Test
  void aFileThatWasNeverReducedCannotBeExpanded() {
    Run.piping(Shapes.atMostOne(4).text(), "expand").failed(3, "c cnfold");
  }
}
