package org.cnfold.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cnfold.ProofFormat;
import org.cnfold.proof.DratChecker;
import org.cnfold.proof.LratChecker;

/** Checks a proof in any format with the tests' own checkers. */
public final class Proofs {
  private Proofs() {}

  private static boolean isMoreThanBlocked(String step) {
    String hints = step.substring(step.indexOf(" 0") + 2);
    return hints.contains("-") && Pattern.compile(" [1-9]").matcher(hints).find();
  }

  /** Asserts that every step holds, and that the empty clause is among them. */
  public static void assertRefutes(Cnf original, Path proof, ProofFormat format)
      throws IOException {
    if (format == ProofFormat.LRAT) {
      assertEquals(
          List.of(), Lists.last(LratChecker.check(original.clauses(), Files.readString(proof))));
    } else {
      assertTrue(
          DratChecker.check(
                  original.clauses(), Files.readAllBytes(proof), format == ProofFormat.BINARY)
              .contains(Set.<Integer>of()));
    }
  }

  /** Asserts that every step holds, and that the proof ends in the reduced formula. */
  public static void assertDerives(Cnf original, Cnf reduced, Path proof, ProofFormat format)
      throws IOException {
    if (format == ProofFormat.LRAT) {
      List<List<Integer>> added = LratChecker.check(original.clauses(), Files.readString(proof));
      // lrat-trim takes no hint after one that names a clause to resolve with.
      assertEquals(
          List.of(), Files.readAllLines(proof).stream().filter(Proofs::isMoreThanBlocked).toList());
      assertEquals(
          reduced.clauses().stream().map(Set::copyOf).toList(),
          added.stream()
              .skip((long) added.size() - reduced.clauses().size())
              .map(Set::copyOf)
              .toList());
      return;
    }
    Set<Set<Integer>> left =
        DratChecker.check(
            original.clauses(), Files.readAllBytes(proof), format == ProofFormat.BINARY);
    assertEquals(reduced.clean(), new Cnf(0, left.stream().map(List::copyOf).toList()).clean());
  }
}
