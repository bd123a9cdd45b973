package org.cnfold.partition.overlap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.clause.ClauseSource;

/**
 * Splits a formula that fits one chunk into parts that share no literal. As the paper shows, no
 * fold spans two overlap classes, so the parts can be folded side by side at no loss.
 */
public final class IndependentParts {
  /** Below this, the sweep costs more than a second thread saves. */
  private static final long LEAST_LITERALS = 1 << 22;

  private static final int MOST_PARTS = 4;

  private IndependentParts() {}

  /**
   * Some of a formula's clauses.
   *
   * @param clauses in their order
   * @param literals their size
   */
  public record Part(ClauseSource clauses, long literals) {}

  /** The parts of normalised clauses of {@code literals} in all; often there is only one. */
  public static List<Part> of(ClauseSource clauses, int lastVariable, long literals)
      throws IOException {
    if (literals < LEAST_LITERALS || lastVariable > literals) {
      return List.of(new Part(clauses, literals));
    }
    return split(clauses, lastVariable, literals);
  }

  static List<Part> split(ClauseSource clauses, int lastVariable, long literals)
      throws IOException {
    LiteralSets sets = new LiteralSets(lastVariable, Integer.MAX_VALUE);
    clauses.forEach((clause, from, to) -> unite(sets, clause, from, to));
    long[] sizes = new long[MOST_PARTS];
    int last = 0;
    for (int node = 0; node < sets.size(); node++) {
      if (sets.isRoot(node)) {
        if (sets.weight(node) > literals / 4 * 3) {
          return List.of(new Part(clauses, literals));
        }
        last += sizes[last] > literals / MOST_PARTS ? 1 : 0;
        sizes[last] += sets.weight(node);
        sets.setLabel(node, last);
      }
    }
    List<Part> parts = new ArrayList<>();
    for (int part = 0; part <= last; part++) {
      parts.add(new Part(filter(clauses, sets, part), sizes[part]));
    }
    return parts;
  }

  private static void unite(LiteralSets sets, int[] literals, int from, int to) {
    if (from < to) {
      int root = sets.rootOf(sets.nodeOf(literals[from]));
      for (int i = from + 1; i < to; i++) {
        int other = sets.rootOf(sets.nodeOf(literals[i]));
        root = other == root ? root : sets.union(root, other);
      }
      sets.addWeight(root, to - from);
    }
  }

  private static ClauseSource filter(ClauseSource clauses, LiteralSets sets, int part) {
    return sink ->
        clauses.forEach(
            (literals, from, to) -> {
              int own = from == to ? 0 : sets.label(sets.rootOf(sets.nodeOf(literals[from])));
              if (own == part) {
                sink.accept(literals, from, to);
              }
            });
  }
}
