package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Lists;
import org.cnfold.testing.Rebuilt;
import org.cnfold.testing.Run;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The map is a stored format: it is read for good, and never taken for another formula's. */
class MapTest {
  /** Written with format 1. These files must never be made again. */
  private static final Path STORED = Path.of("src/test/resources/map-1");

  private static final Path FORMULA = STORED.resolve("simplified.cnf");
  private static final Path MAP = STORED.resolve("simplified.map");

  @TempDir Path folder;

  private static String answer() throws IOException {
    return Rebuilt.answer(Solvers.solve(Cnf.parse(Files.readString(FORMULA))).orElseThrow());
  }

  private Run model(byte[] map) throws IOException {
    return Run.piping(
        "s UNKNOWN\n", "model", FORMULA, "--map", Files.write(folder.resolve("m"), map));
  }

  @Test
  void aStoredMapStillRebuildsModels() throws IOException {
    Rebuilt.assertSatisfies(
        Cnf.parse(Files.readString(STORED.resolve("original.cnf"))), FORMULA, MAP);
  }

  /** Written with map 2 and marker 3. These files must never be made again either. */
  @Test
  void aStoredMapWithKeptVariablesStillRebuildsModels() throws IOException {
    Path stored = STORED.resolveSibling("map-2");
    Path formula = stored.resolve("simplified.cnf");
    Rebuilt.assertSatisfies(
        Cnf.parse(Files.readString(STORED.resolve("original.cnf"))),
        formula,
        stored.resolve("simplified.map"));
    Run.of("reduce", formula).said("--keep-count is on");
  }

  @Test
  void anyChangedOrMissingByteIsNoticed() throws IOException {
    byte[] map = Files.readAllBytes(MAP);
    assertEquals("s UNKNOWN\n", model(map).ok());
    for (int at = 0; at < map.length; at += at < 24 || at > map.length - 32 ? 1 : 97) {
      byte[] changed = map.clone();
      changed[at] ^= 4;
      model(changed).failed(3, folder.resolve("m") + ": ");
      model(Arrays.copyOf(map, at)).failed(3, folder.resolve("m") + ": ");
    }
    model(Arrays.copyOf(map, map.length + 1)).failed(3, "damaged");
    model(Arrays.copyOf(map, map.length / 2)).failed(3, "cut short");
    model("cnfold map 3\n".getBytes(StandardCharsets.US_ASCII)).failed(3, "upgrade");
    model(Files.readAllBytes(FORMULA)).failed(3, "not a map");
  }

  @Test
  void theMapOfAnotherFormulaIsRefusedEvenIfBothSimplifyAlike() {
    for (int sign : List.of(1, -1)) {
      Run.piping(
              "p cnf 1 1\n" + sign + " 0\n",
              "simplify",
              "-o",
              folder.resolve("f" + sign),
              "--map",
              folder.resolve("m" + sign))
          .ok();
    }
    String empty = Rebuilt.answer(List.of());

    assertEquals(
        "s SATISFIABLE\nv 1 0\n",
        Run.piping(empty, "model", folder.resolve("f1"), "--map", folder.resolve("m1")).out());
    Run.piping(empty, "model", folder.resolve("f1"), "--map", folder.resolve("m-1"))
        .failed(3, "belongs to another formula");
  }

  @Test
  void theFormulaMayBeReorderedButNotChanged() throws IOException {
    String marker = Files.readAllLines(FORMULA).get(0) + "\n";
    Cnf formula = Cnf.parse(Files.readString(FORMULA));
    List<List<Integer>> clauses = Lists.reversed(formula.clauses());
    Path file = folder.resolve("f");

    Files.writeString(file, marker + new Cnf(formula.variables(), clauses).text());
    assertEquals(10, Run.piping(answer(), "model", file, "--map", MAP).code());
    Files.writeString(
        file, marker + new Cnf(formula.variables(), clauses.subList(1, clauses.size())).text());
    Run.piping(answer(), "model", file, "--map", MAP).failed(3, "clauses have changed");
    Files.writeString(file, formula.text());
    Run.piping(answer(), "model", file, "--map", MAP).failed(3, "no 'c cnfold' line");
  }

  @Test
  void aModelIsNeverGivenWithoutItsMapOrUnchecked() throws IOException {
    Run.piping(answer(), "model", FORMULA).failed(3, "--map");
    Run.piping(Rebuilt.answer(List.of()), "model", FORMULA, "--map", MAP)
        .failed(3, "does not satisfy");
  }

  @Test
  void aLargeCompressedMapComesBack() throws IOException {
    Cnf circuit = Encodings.circuit(30_000, 1);
    Path map = folder.resolve("map.zst");
    Run.piping(circuit.text(), "simplify", "-o", folder.resolve("f"), "--map", map).ok();

    Rebuilt.assertSatisfies(circuit, folder.resolve("f"), map);
  }
}
