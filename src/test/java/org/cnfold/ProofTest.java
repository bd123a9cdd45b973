package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Proofs;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Proofs of real reductions, checked step by step. */
class ProofTest {
  @TempDir private Path folder;

  static Stream<Arguments> kinds() {
    return Stream.of(Method.values())
        .flatMap(method -> Stream.of(Arguments.of(method, false), Arguments.of(method, true)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyStepHoldsAndTheProofEndsInTheOutput(Method method, boolean keepCount)
      throws IOException {
    Path proof = folder.resolve("proof");
    int folded = 0;
    for (int seed = 0; seed < 24; seed++) {
      Cnf original = seed < 4 ? Shapes.pigeonhole(8 + seed) : Shapes.mixed(seed);
      for (ProofFormat format : ProofFormat.values()) {
        Cnf reduced =
            Run.reduce(
                original,
                List.of("--method", method, "--chunk-literals", 25 << 2 * (seed % 4)),
                List.of("--proof", proof, "--proof-format", format),
                keepCount ? List.of("--keep-count") : List.of());
        Proofs.assertDerives(original, reduced, proof, format);
        folded += reduced.variables() > original.variables() ? 1 : 0;
      }
    }
    assertTrue(folded >= 6, "only " + folded + " runs folded anything");
  }

  @Test
  void otherDialectsHaveNoProof() throws IOException {
    Run.piping("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "reduce", "--proof", folder.resolve("proof"))
        .failed(2, "--proof", "QDIMACS");
    assertEquals(Set.of(), Folders.names(folder));
  }

  @Test
  void lratTakesNoUnitFromAClauseThatRepeatsALiteral(@TempDir Path place) throws IOException {
    Cnf stuttering =
        new Cnf(
            9,
            Shapes.atMostOne(9).clauses().stream()
                .map(pair -> List.of(pair.get(0), pair.get(1), pair.get(0), pair.get(1)))
                .toList());
    Path proof = place.resolve("proof");
    Cnf reduced = Run.reduce(stuttering, "--proof", proof, "--proof-format=lrat");
    Proofs.assertDerives(stuttering, reduced, proof, ProofFormat.LRAT);
  }
}
