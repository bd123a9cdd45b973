package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.mine.WorkBudget;
import org.jspecify.annotations.Nullable;

/**
 * Bounded variable elimination (Eén and Biere, 2005): a variable's clauses give way to their
 * resolvents. The bound is on weight, so the resolvents may take what the variable itself weighed.
 *
 * <p>The resolvents have exactly the formula's models less that variable, so those on the kept
 * variables stay. Their number stays only if the others define the variable.
 */
final class VariableElimination {
  /** A variable with more pairs of clauses hardly ever pays. */
  private static final int MOST_PAIRS = 4096;

  private static final int LONGEST_RESOLVENT = 100;

  /** Resolvents of up to this many times the bound may still pay, if some are subsumed. */
  private static final int OVERDRAFT = 2;

  /** That hope ends if none of the first so many is. */
  private static final int PATIENCE = 8;

  private final LiveChunk chunk;
  private final Arena arena;
  private final Subsumption subsumption;
  private final Cleanup cleanup;
  private final WorkBudget work;
  private final GateFinder gates;
  private final CountRule count;
  private @Nullable Definability definability;

  /** The clauses of each literal, with those of a gate first. */
  private final IntList[] sides = {new IntList(), new IntList()};

  private final int[] inGate = new int[2];
  private final Clauses resolvents = new Clauses();

  /** The two clauses of each resolvent; 0 once it is known to be subsumed. */
  private final IntList parents = new IntList();

  private final int[] merged = new int[2 * LONGEST_RESOLVENT + 2];

  VariableElimination(
      LiveChunk chunk, Subsumption subsumption, Cleanup cleanup, CountRule count, WorkBudget work) {
    this.count = count;
    this.chunk = chunk;
    this.subsumption = subsumption;
    this.cleanup = cleanup;
    this.work = work;
    arena = chunk.arena();
    gates = new GateFinder(chunk, work);
  }

  /**
   * Where the count is kept, a variable that is no gate's output now gets a search, and a new try.
   */
  void searchWith(Definability finder) {
    definability = finder;
    for (int variable = 0; count.keepsCount() && variable < chunk.variables(); variable++) {
      if (chunk.isUnfinished(2 * variable)) {
        chunk.lostClauses().add(variable);
      }
    }
  }

  /** Tries each variable that has lost clauses, cheapest first. */
  void sweep() {
    for (long candidate : candidates()) {
      int positive = 2 * (int) candidate;
      if (cleanup.mayGoOn() && isCandidate(positive) && pays(positive)) {
        eliminate(positive);
        cleanup.after(Technique.ELIMINATION);
      }
    }
  }

  private long[] candidates() {
    Touched touched = chunk.lostClauses();
    long[] order = new long[touched.size()];
    int found = 0;
    while (touched.size() > 0) {
      int variable = touched.take();
      if (isCandidate(2 * variable)) {
        order[found++] = pairs(2 * variable) << 32 | variable;
      }
    }
    Arrays.sort(order, 0, found);
    return Arrays.copyOf(order, found);
  }

  private boolean isCandidate(int literal) {
    return !chunk.isFrozen(literal) && arena.countBoth(literal) > 0 && pairs(literal) <= MOST_PAIRS;
  }

  private long pairs(int literal) {
    return (long) arena.count(literal) * arena.count(literal ^ 1);
  }

  /** Works out the resolvents, unless they weigh too much. */
  private boolean pays(int positive) {
    long room = arena.isCrowded() ? Math.min(0, count.worthOfVariable()) : count.worthOfVariable();
    for (int sign = 0; sign < 2; sign++) {
      arena.copyOccurrences(positive ^ sign, sides[sign]);
      for (int i = 0; i < sides[sign].size(); i++) {
        room += SolverWeight.CLAUSE + arena.size(sides[sign].get(i));
      }
    }
    putGateFirst(positive);
    if (inGate[0] > 0 || !count.keepsCount()) {
      return resolventsFit(positive, room);
    }
    Definability finder = definability;
    return finder != null && resolventsFit(positive, room) && finder.isDefined(positive);
  }

  private boolean resolventsFit(int positive, long room) {
    return resolveAll(positive, OVERDRAFT * room)
        && dropSubsumed(room)
        && arena.hasRoomFor(weightOfAll());
  }

  private void putGateFirst(int positive) {
    inGate[0] = 0;
    inGate[1] = 0;
    if (pairs(positive) > 1 && gates.first(positive >> 1)) {
      IntList gate = gates.gate().clauses();
      for (int sign = 0; sign < 2; sign++) {
        int[] side = sides[sign].array();
        for (int i = 0; i < sides[sign].size(); i++) {
          if (gate.contains(side[i])) {
            int clause = side[i];
            side[i] = side[inGate[sign]];
            side[inGate[sign]++] = clause;
          }
        }
      }
    }
  }

  /** With a gate, two clauses inside it give a tautology, and two outside it nothing new. */
  private boolean resolveAll(int positive, long most) {
    resolvents.clear();
    parents.clear();
    for (int i = 0; i < sides[0].size(); i++) {
      boolean outside = inGate[0] > 0 && i >= inGate[0];
      int end = outside ? inGate[1] : sides[1].size();
      for (int j = outside ? 0 : inGate[1]; j < end; j++) {
        if (!resolve(sides[0].get(i), sides[1].get(j), positive) || weightOfAll() > most) {
          return false;
        }
      }
    }
    return true;
  }

  private long weightOfAll() {
    return SolverWeight.of(0, resolvents.size(), resolvents.literalCount());
  }

  /** Adds the resolvent, unless it is a tautology. False if it is too long. */
  private boolean resolve(int one, int other, int positive) {
    if (Math.max(arena.size(one), arena.size(other)) > LONGEST_RESOLVENT + 1) {
      return false;
    }
    int[] cells = arena.cells();
    int size = 0;
    int endOfOne = arena.end(one);
    int endOfOther = arena.end(other);
    work.spend(1 + (endOfOne - one + endOfOther - other) / 4);
    for (int i = one, j = other; i < endOfOne || j < endOfOther; ) {
      int left = i < endOfOne ? cells[i] : Integer.MAX_VALUE;
      int right = j < endOfOther ? cells[j] : Integer.MAX_VALUE;
      if ((left ^ right) == 1) {
        if (left != positive) {
          return true;
        }
        i++;
        j++;
      } else {
        merged[size++] = Math.min(left, right);
        i += left <= right ? 1 : 0;
        j += right <= left ? 1 : 0;
      }
    }
    resolvents.accept(merged, 0, size);
    parents.add(one);
    parents.add(other);
    return size <= LONGEST_RESOLVENT;
  }

  /** False once those that are needed weigh more than the room. */
  private boolean dropSubsumed(long room) {
    long left = room;
    int patience = weightOfAll() <= room ? Integer.MAX_VALUE : PATIENCE;
    for (int i = 0; i < resolvents.size() && left >= 0; i++) {
      if (i == patience) {
        return false;
      }
      if (subsumption.isSubsumed(
          resolvents.array(),
          resolvents.start(i),
          resolvents.end(i),
          parents.get(2 * i),
          parents.get(2 * i + 1))) {
        parents.set(2 * i, 0);
        patience = Integer.MAX_VALUE;
      } else {
        left -= SolverWeight.CLAUSE + resolvents.length(i);
      }
    }
    return left >= 0;
  }

  private void eliminate(int positive) {
    for (int i = 0; i < resolvents.size(); i++) {
      int one = parents.get(2 * i);
      int other = parents.get(2 * i + 1);
      if (one != 0) {
        chunk.hint(one);
        chunk.hint(other);
        int place = Math.max(arena.place(one), arena.place(other));
        chunk.derive(resolvents.array(), resolvents.start(i), resolvents.end(i), place);
      }
    }
    keepWitnesses(positive);
    for (IntList side : sides) {
      for (int i = 0; i < side.size(); i++) {
        chunk.remove(side.get(i));
      }
    }
  }

  /**
   * Read backwards: the literal is false unless a clause of its own needs it, and then the
   * resolvents vouch for those of its negation. Of a gate, its own clauses decide.
   */
  private void keepWitnesses(int positive) {
    int sign = deciding(0) <= deciding(1) ? 0 : 1;
    for (int i = 0; i < deciding(sign); i++) {
      int clause = sides[sign].get(i);
      chunk.journal().witness(positive ^ sign, arena.cells(), clause, arena.end(clause));
    }
    chunk.journal().witness(positive ^ sign ^ 1, positive ^ sign ^ 1);
  }

  private int deciding(int sign) {
    return inGate[sign] > 0 ? inGate[sign] : sides[sign].size();
  }
}
