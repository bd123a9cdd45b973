package org.cnfold.fold.greedy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cnfold.testing.Cnf;
import org.junit.jupiter.api.Test;

class UnfolderTest {
  @Test
  void aVariableGoesOnlyIfItNoLongerPays() {
    // Variable 8 stands for a pair in two clauses, which costs a literal; 9 for one in four.
    Cnf folded =
        Cnf.parse("p cnf 9 8\n1 2 -8 0\n3 8 0\n4 8 0\n5 6 -9 0\n1 9 0\n2 9 0\n3 9 0\n7 9 0\n");
    IndexedChunk chunk = Chunks.indexed(folded);
    Set<Integer> changed = new HashSet<>();
    Unfolder unfolder = new Unfolder(chunk, changed::add);
    assertTrue(unfolder.sweep(7));
    assertEquals(List.of(9), Chunks.toCnf(chunk).usedAbove(7));
    assertEquals(1, unfolder.saved());
    assertEquals(Set.of(0, 2, 4, 6), changed);
    assertEquals(folded.resolvedDownTo(7), Chunks.toCnf(chunk).resolvedDownTo(7));
    assertFalse(unfolder.sweep(7));
  }
}
