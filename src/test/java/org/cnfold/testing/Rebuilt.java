package org.cnfold.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Takes a solver's model of a simplified formula back through {@code cnfold model --map}. */
public final class Rebuilt {
  private Rebuilt() {}

  public static String answer(List<Integer> model) {
    return "s SATISFIABLE\nv " + Cnf.line(model);
  }

  /** Asserts that the simplified formula has a model, and that it leads to one of the original. */
  public static void assertSatisfies(Cnf original, Path simplified, Path map) throws IOException {
    List<Integer> model = Solvers.solve(Cnf.parse(Files.readString(simplified))).orElseThrow();
    assertSatisfies(original, Run.piping(answer(model), "model", simplified, "--map", map));
  }

  /** The literals of a run's {@code v} lines. */
  public static List<Integer> valuesOf(Run run) {
    return Cnf.clause(run.out().substring(run.out().indexOf("\nv ")).replace("\nv ", " ").strip());
  }

  /** Asserts that a run printed a value for each variable, and that they satisfy every clause. */
  public static void assertSatisfies(Cnf original, Run run) {
    assertEquals(10, run.code(), run.err());
    assertTrue(run.out().startsWith("s SATISFIABLE\nv "), run.out());
    List<Integer> literals = valuesOf(run);
    assertEquals(
        IntStream.rangeClosed(1, original.variables()).boxed().toList(),
        literals.stream().map(Math::abs).toList());
    Set<Integer> model = Set.copyOf(literals);
    for (List<Integer> clause : original.clauses()) {
      assertTrue(clause.stream().anyMatch(model::contains), () -> "the model breaks " + clause);
    }
  }
}
