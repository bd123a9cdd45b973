package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;

/**
 * The strongly connected components of the implications that binary clauses stand for, by Gabow's
 * path-based search (2000), without recursion.
 */
final class Components {
  private static final int DONE = Integer.MAX_VALUE;

  /** By literal: where those that it implies start. Each is left where the next to try is. */
  private final int[] next;

  /** Each list ends in {@link LiveChunk#NONE}. */
  private final int[] implied;

  /** By literal: 0 before its visit, then its height on the stack, and at last {@link #DONE}. */
  private final int[] heights;

  private final IntList stack = new IntList();
  private final IntList boundaries = new IntList();

  private final IntList path = new IntList();

  private final Clauses found = new Clauses();

  /** Copies out the implications, but for the many that can be on no cycle. */
  private Components(Arena arena, int variables) {
    heights = new int[2 * variables];
    next = new int[2 * variables];
    int size = 0;
    for (int literal = 0; literal < next.length; literal++) {
      boolean isPassed = arena.binaries(literal) > 0 && arena.binaries(literal ^ 1) > 0;
      heights[literal] = isPassed ? 0 : DONE;
      size += isPassed ? arena.binaries(literal ^ 1) + 1 : 0;
      next[literal] = size - 1;
    }
    implied = new int[size];
    Arrays.fill(implied, LiveChunk.NONE);
    addImplications(arena);
  }

  private void addImplications(Arena arena) {
    int[] cells = arena.cells();
    for (int clause = arena.first(); clause != 0; clause = arena.next(clause)) {
      int one = cells[clause];
      int other = cells[clause + 1];
      if (arena.size(clause) == 2 && (heights[one] | heights[other]) == 0) {
        implied[--next[one ^ 1]] = other;
        implied[--next[other ^ 1]] = one;
      }
    }
  }

  /** Those of several literals. Of a component and its negation, it lists one. */
  static Clauses of(LiveChunk chunk) {
    Components search = new Components(chunk.arena(), chunk.variables());
    for (int literal = 0; literal < search.heights.length; literal++) {
      if (search.heights[literal] == 0) {
        search.from(literal);
      }
    }
    return search.found;
  }

  private void from(int root) {
    enter(root);
    while (!path.isEmpty()) {
      int literal = path.get(path.size() - 1);
      int unvisited = nextUnvisited(literal);
      if (unvisited == LiveChunk.NONE) {
        leave(literal);
      } else {
        enter(unvisited);
      }
    }
  }

  private void enter(int literal) {
    stack.add(literal);
    heights[literal] = stack.size();
    boundaries.add(stack.size());
    path.add(literal);
  }

  private int nextUnvisited(int literal) {
    for (int other; (other = implied[next[literal]]) != LiveChunk.NONE; next[literal]++) {
      if (heights[other] == 0) {
        return other;
      }
      while (boundaries.get(boundaries.size() - 1) > heights[other]) {
        boundaries.removeLast();
      }
    }
    return LiveChunk.NONE;
  }

  private void leave(int literal) {
    path.removeLast();
    if (boundaries.get(boundaries.size() - 1) != heights[literal]) {
      return;
    }
    int first = boundaries.removeLast() - 1;
    int least = literal;
    for (int i = first; i < stack.size(); i++) {
      heights[stack.get(i)] = DONE;
      least = Math.min(least, stack.get(i));
    }
    if (stack.size() - first > 1 && (least & 1) == 0) {
      found.accept(stack.array(), first, stack.size());
    }
    stack.truncate(first);
  }
}
