package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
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

  /** Once so many variables in a row do not pay, the dearer ones hardly will. */
  private static final int FAILURES_TO_SKIM = 1 << 10;

  /**
   * Each variable that has gone earns so many more tries: in a circuit, the rare late ones gain
   * much.
   */
  private static final int FAILURES_A_SUCCESS = 4;

  /** It is prime, so that it meets each place of a short pattern. */
  private static final int SKIMMING_STEP = 13;

  private static final int PAIR = 3;

  /** It makes the length of a tautology negative. */
  private static final short CLASH = -1024;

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

  private final int[] merged = new int[LONGEST_RESOLVENT + 1];

  /** The two clauses of each resolvent, and its length. The first is 0 if it is subsumed. */
  private final IntList parents = new IntList();

  /** By literal: what it adds to the length of a resolvent with the clause at hand, less 1. */
  private final short[] effects;

  private long resolventWeight;
  private long eliminated;

  VariableElimination(
      LiveChunk chunk, Subsumption subsumption, Cleanup cleanup, CountRule count, WorkBudget work) {
    this.count = count;
    this.chunk = chunk;
    this.subsumption = subsumption;
    this.cleanup = cleanup;
    this.work = work;
    arena = chunk.arena();
    gates = new GateFinder(chunk, work);
    effects = new short[2 * chunk.variables()];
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

  /**
   * Tries each variable that has lost clauses, cheapest first.
   *
   * @param skims whether it may try only a sample of them, for as long as none pays
   * @return whether any went
   */
  boolean sweep(boolean skims) {
    long[] order = candidates();
    int failures = 0;
    long before = eliminated;
    for (int next = 0; next < order.length && cleanup.mayGoOn(); ) {
      int step =
          skims && failures >= FAILURES_TO_SKIM + FAILURES_A_SUCCESS * eliminated
              ? SKIMMING_STEP
              : 1;
      int positive = 2 * (int) order[Math.min(next + step, order.length) - 1];
      if (!isCandidate(positive)) {
        next += step;
      } else if (pays(positive)) {
        // The place does not move on, so those that it stepped over get their turn.
        eliminate(positive);
        cleanup.after(Technique.ELIMINATION);
        eliminated++;
        failures = 0;
      } else {
        failures++;
        next += step;
      }
    }
    return eliminated > before;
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
    return pairAll(positive, OVERDRAFT * room)
        && dropSubsumed(positive, room)
        && arena.hasRoomFor(resolventWeight);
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

  /**
   * Lists the pairs that have a resolvent, and weighs those without making them. With a gate, two
   * clauses inside it give a tautology, and two outside it nothing new.
   */
  private boolean pairAll(int positive, long most) {
    parents.clear();
    resolventWeight = 0;
    boolean fits = true;
    for (int i = 0; i < sides[0].size() && fits; i++) {
      boolean outside = inGate[0] > 0 && i >= inGate[0];
      int from = outside ? 0 : inGate[1];
      int to = outside ? inGate[1] : sides[1].size();
      int one = sides[0].get(i);
      if (from < to) {
        if (arena.size(one) > LONGEST_RESOLVENT + 1) {
          return false;
        }
        mark(one, positive, -1, CLASH);
        fits = pair(one, from, to, most);
        mark(one, positive, 0, 0);
      }
    }
    return fits;
  }

  private void mark(int clause, int pivot, int same, int negated) {
    int[] cells = arena.cells();
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      effects[cells[at]] = (short) same;
      effects[cells[at] ^ 1] = (short) negated;
    }
    effects[pivot ^ 1] = 0;
  }

  private boolean pair(int one, int from, int to, long most) {
    int[] cells = arena.cells();
    int[] others = sides[1].array();
    int own = arena.size(one);
    for (int j = from; j < to; j++) {
      int other = others[j];
      int size = arena.size(other);
      if (size > LONGEST_RESOLVENT + 1) {
        return false;
      }
      int length = own + size - 2;
      for (int at = other; at < other + size; at++) {
        length += effects[cells[at]];
      }
      work.spend(1 + (own + size) / 4);
      if (length >= 0) {
        parents.add(one);
        parents.add(other);
        parents.add(length);
        resolventWeight += SolverWeight.CLAUSE + length;
        if (length > LONGEST_RESOLVENT || resolventWeight > most) {
          return false;
        }
      }
    }
    return true;
  }

  /** False once the resolvents that are not subsumed weigh more than the room. */
  private boolean dropSubsumed(int positive, long room) {
    long left = room;
    int patience = resolventWeight <= room ? Integer.MAX_VALUE : PATIENCE;
    for (int i = 0; i < parents.size() / PAIR && left >= 0; i++) {
      if (i == patience) {
        return false;
      }
      int one = parents.get(PAIR * i);
      int other = parents.get(PAIR * i + 1);
      if (subsumption.isSubsumed(one, other, positive)) {
        parents.set(PAIR * i, 0);
        patience = Integer.MAX_VALUE;
      } else {
        left -= SolverWeight.CLAUSE + parents.get(PAIR * i + 2);
      }
    }
    return left >= 0;
  }

  /** It merges with no branch, since the order of the literals cannot be predicted. */
  private void resolve(int one, int other, int positive) {
    int[] cells = arena.cells();
    int endOfOne = arena.end(one);
    int endOfOther = arena.end(other);
    int size = 0;
    for (int i = one, j = other; ((i - endOfOne) | (j - endOfOther)) < 0; ) {
      // Past its end, a clause gives the greatest int.
      int left = Math.max(cells[i], (endOfOne - 1 - i) >> 31 >>> 1);
      int right = Math.max(cells[j], (endOfOther - 1 - j) >> 31 >>> 1);
      int least = Math.min(left, right);
      merged[size] = least;
      size += ((least ^ positive) >>> 1) == 0 ? 0 : 1;
      i += ~(right - left) >>> 31;
      j += ~(left - right) >>> 31;
    }
  }

  private void eliminate(int positive) {
    for (int i = 0; i < parents.size(); i += PAIR) {
      int one = parents.get(i);
      int other = parents.get(i + 1);
      if (one != 0) {
        chunk.hint(one);
        chunk.hint(other);
        int place = Math.max(arena.place(one), arena.place(other));
        resolve(one, other, positive);
        chunk.derive(merged, 0, parents.get(i + 2), place);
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
