package org.cnfold.partition.overlap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cnfold.clause.Clauses;
import org.junit.jupiter.api.Test;

class IndependentPartsTest {
  @Test
  void clausesThatShareNoLiteralLandInDifferentParts() throws IOException {
    assertEquals(
        List.of("[1, 2][][2, 3]", "[-1, -2][-2, 4]"),
        parts(new int[][] {{1, 2}, {-1, -2}, {}, {2, 3}, {-2, 4}}));
  }

  @Test
  void oneLargeClassIsNotSplit() throws IOException {
    assertEquals(
        List.of("[1, 2][3, 4][2, 3][1, 4][-4]"),
        parts(new int[][] {{1, 2}, {3, 4}, {2, 3}, {1, 4}, {-4}}));
  }

  private static List<String> parts(int[][] formula) throws IOException {
    Clauses clauses = new Clauses();
    for (int[] clause : formula) {
      clauses.accept(clause, 0, clause.length);
    }
    List<String> texts = new ArrayList<>();
    for (IndependentParts.Part part : IndependentParts.split(clauses, 4, clauses.literalCount())) {
      StringBuilder text = new StringBuilder();
      part.clauses()
          .forEach(
              (all, from, to) -> text.append(Arrays.toString(Arrays.copyOfRange(all, from, to))));
      if (part.literals() > 0) {
        texts.add(text.toString());
      }
    }
    return texts;
  }
}
