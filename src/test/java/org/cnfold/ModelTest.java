package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sat4j's answers for reduced formulas, mapped back. */
class ModelTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"c solved\ns SATISFIABLE\nv ", "SAT\n"})
  void modelsMapBackAndSatisfyTheOriginal(String opening) throws IOException {
    int mapped = 0;
    for (int seed = 0; seed < 40; seed++) {
      Cnf original = Shapes.mixed(seed);
      String reduced = Run.reduce(original.text(), "--chunk-literals", 100 << seed % 4);
      Optional<List<Integer>> model = Solvers.solve(Cnf.parse(reduced));
      if (model.isPresent()) {
        Run run = Run.piping(opening + Cnf.line(model.get()), "model", save(reduced));
        assertEquals(10, run.code(), run.err());
        assertTrue(run.out().startsWith("s SATISFIABLE\n"));
        List<Integer> values =
            Cnf.clause(
                run.out()
                    .lines()
                    .skip(1)
                    .map(line -> line.substring(2))
                    .collect(Collectors.joining(" ")));
        assertEquals(
            IntStream.rangeClosed(1, original.variables()).boxed().toList(),
            values.stream().map(Math::abs).toList());
        assertTrue(original.clean().stream().noneMatch(c -> Collections.disjoint(c, values)));
        mapped++;
      }
    }
    assertTrue(mapped >= 10, "only " + mapped + " were satisfiable");
  }

  @Test
  void unsatisfiabilityPassesThrough() throws IOException {
    Path reduced = save(Run.reduce(Shapes.pigeonhole(7).text()));
    Run run = Run.piping("s UNSATISFIABLE\n", "model", reduced);
    assertEquals(20, run.code());
    assertEquals("s UNSATISFIABLE\n", run.out());
  }

  @Test
  void aModelThatFailsAClauseIsAnError() throws IOException {
    String reduced = Run.reduce(Shapes.atMostOne(8).text());
    List<Integer> allTrue =
        IntStream.rangeClosed(1, Cnf.parse(reduced).variables()).boxed().toList();
    Run.piping("s SATISFIABLE\nv " + Cnf.line(allTrue), "model", save(reduced)).failed(3, "clause");
  }

  private Path save(String text) throws IOException {
    return Files.writeString(folder.resolve("reduced.cnf"), text);
  }
}
