package org.cnfold.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.VariableSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With little memory, there are many windows, and their runs of free numbers end them early. */
class RenumberingTest {
  @TempDir Path folder;

  /** Keeps its clauses on the heap. */
  private record Small(long working) implements IdleEngine<Clauses> {
    @Override
    public <T extends Tally<T>> T tally(ClauseSet<Clauses> formula, T empty) {
      empty.add(formula.clauses());
      return empty;
    }

    @Override
    public ClauseSet<Clauses> rename(ClauseSet<Clauses> formula, VariableWindow window) {
      window.rename(formula.clauses());
      return formula;
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 300", "800, 3000", "800, 200000", "80000, 200000"})
  void othersTakeTheLowestFreeNumbersInTheirOrder(long bytes, int last) throws IOException {
    Random random = new Random(last + bytes);
    try (Workspace workspace = new Workspace(folder)) {
      VariableSet kept = new VariableSet(workspace, last, 0);
      VariableSet idle = new VariableSet(workspace, last, 0);
      Set<Integer> staying = new HashSet<>();
      Set<Integer> moving = new TreeSet<>();
      Clauses units = new Clauses();
      for (int i = 0; i < 3000; i++) {
        int variable = 1 + random.nextInt(i % 2 == 0 ? last : last / 50);
        if (variable % 3 == 0) {
          kept.add(variable);
          staying.add(variable);
        } else {
          moving.add(variable);
        }
        if (i % 5 == 0) {
          idle.add(variable);
        } else {
          units.accept(new int[] {-variable}, 0, 1);
        }
      }
      Map<Integer, Integer> numbers = new HashMap<>();
      int number = 0;
      for (int variable : moving) {
        do {
          number++;
        } while (staying.contains(number));
        numbers.put(variable, number);
      }
      int[] expected =
          Arrays.stream(units.array(), 0, units.size())
              .map(l -> -numbers.getOrDefault(-l, -l))
              .toArray();
      Clauses names = new Clauses();

      ClauseSet<Clauses> result =
          new Renumbering<>(new Small(bytes), kept)
              .closeGaps(new ClauseSet<>(units, Count.NONE, last), idle, last, last, names);

      assertArrayEquals(expected, Arrays.copyOf(units.array(), units.size()));
      assertEquals(
          List.copyOf(moving),
          Arrays.stream(names.array(), 0, names.literalCount()).boxed().toList());
      assertEquals(number, result.lastVariable());
    }
  }
}
