package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Lists;
import org.cnfold.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Messages that once named a wrong cause, or left the user with no next step. */
class MessagesTest {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final Path AMO = FAULTS.resolve("amo.cnf");

  @TempDir private Path folder;

  @Test
  void aCsvTableHasCommas() throws IOException {
    Path table = folder.resolve("t.csv");
    Run.of("explain", AMO, "--table", table).ok();
    List<String> rows = Files.readAllLines(table);
    assertTrue(rows.get(0).startsWith("input,status,variables,clauses,"), rows.get(0));
    assertTrue(rows.get(1).startsWith(AMO + ",ok,12,66,132,\"1 at-most-one"), rows.get(1));
  }

  @Test
  void aMisusedCommandLineGetsTheTrueCause() {
    assertTrue(Run.of("help", "reduce").ok().startsWith("Usage: cnfold reduce"));
    Run.of(AMO).failed(2, "no command", "explain, solve, reduce");
    Run.of("pack", "-9", AMO, "-o", folder.resolve("x")).failed(2, "--level 9");
  }

  @Test
  void modelDoesNotBlameTheSolverForTheWrongFile() {
    Path map = folder.resolve("map");
    Run.of("simplify", AMO, "--map", map).ok();
    Run.piping("s SATISFIABLE\nv 0\n", "model", AMO, "--map", map)
        .failed(3, "this is not the simplified file");
  }

  @Test
  void explainUsesTheNamesOfFeatureIdeAndOfCnfgen() throws IOException {
    assertTrue(Run.of("explain", FAULTS.resolve("car.dimacs")).ok().contains("'petrol 1.6'"));
    String names =
        IntStream.rangeClosed(1, 12)
            .mapToObj(variable -> "c varname " + variable + " hole_" + variable + "\n")
            .collect(Collectors.joining());
    assertTrue(Run.piping(names + Files.readString(AMO), "explain").ok().contains("'hole_12'"));
  }

  @Test
  void progressNeverFallsWithinOnePhase() throws IOException {
    List<String> phases = new ArrayList<>();
    Map<String, Double> shares = new HashMap<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(String phase, long done, long total) {
            double share = total == 0 ? 0 : (double) done / total;
            if (!phases.isEmpty() && Lists.last(phases).equals(phase)) {
              assertTrue(share >= shares.get(phase), phase);
            }
            phases.add(phase);
            shares.put(phase, share);
          }
        };
    Cnfold.simplify(
        Source.of(
            Files.writeString(
                folder.resolve("in"), Encodings.constrainedCircuit(3000, 1).outOfOrder().text())),
        Target.of(folder.resolve("out")),
        Target.of(folder.resolve("map")),
        Options.builder().chunkLiterals(2000).listener(listener).build());
    assertTrue(phases.stream().anyMatch(phase -> phase.contains("pass 2")), phases::toString);
  }

  @Test
  void reduceNamesSimplifyOnlyIfItSavesNothing() {
    Run.piping(Encodings.circuit(300, 1).text(), "reduce").said("cnfold simplify").ok();
    assertFalse(Run.of("reduce", AMO).err().contains("simplify"));
  }
}
