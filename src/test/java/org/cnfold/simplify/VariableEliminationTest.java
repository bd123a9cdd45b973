package org.cnfold.simplify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cnfold.base.IntList;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.Border;
import org.cnfold.engine.ChunkShare;
import org.cnfold.testing.Stores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariableEliminationTest {
  private static final int STAYING = 1500;
  private static final int GOING = 40;

  private final List<List<Integer>> clauses = new ArrayList<>();
  private final IntList frozen = new IntList();

  private int nextFrozen() {
    frozen.add(STAYING + GOING + frozen.size() + 1);
    return frozen.get(frozen.size() - 1);
  }

  /** Its 16 resolvents would weigh 192, and it weighs 96 with its clauses. */
  private void addStaying(int variable) {
    for (int i = 0; i < 8; i++) {
      int literal = i < 4 ? variable : -variable;
      clauses.add(List.of(literal, nextFrozen(), nextFrozen(), nextFrozen(), nextFrozen()));
    }
  }

  /** It has 25 pairs, and so comes later, but each gives a tautology. */
  private void addGoing(int variable) {
    int clashing = nextFrozen();
    for (int i = 0; i < 10; i++) {
      int sign = i < 5 ? 1 : -1;
      clauses.add(List.of(sign * variable, sign * clashing, nextFrozen()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 13, GOING})
  void variablesThatPayAreAllFoundBehindManyThatDoNot(int going) throws IOException {
    for (int variable = 1; variable <= STAYING; variable++) {
      addStaying(variable);
    }
    for (int variable = STAYING + 1; variable <= STAYING + going; variable++) {
      addGoing(variable);
    }
    ChunkShare share =
        new ChunkShare(0, 1, 1, Monitor.SILENT)
            .with(Border.of(frozen, new IntList()), ClauseSink.discarding());

    Clauses left =
        new SimplifyTask(1000, 0, CountRule.NONE, false, JournalRow.Detail.WITNESSES, true)
            .run(Stores.chunk(clauses), frozen.get(frozen.size() - 1), share)
            .clauses();

    assertEquals(Set.copyOf(clauses.subList(0, 8 * STAYING)), Set.copyOf(Stores.read(left)));
  }
}
