package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.cnfold.mine.WorkBudget;

/**
 * Vivification (Piette, Hamadi and Saïs, 2008): makes a clause's literals false one by one, and
 * propagates with the other clauses. If that ends in a conflict, they imply it, and it goes. If it
 * makes one of its literals false, the clause loses that one. Binary clauses are left to {@link
 * TransitiveReduction}.
 *
 * <p>The formula keeps exactly its models, so this is sound for every purpose.
 */
final class Vivification {
  private static final int LONGEST = 256;

  // A sorting key is the low bits of a row's first two ranks, and then the row's number.
  private static final int FIRST_BITS = 20;
  private static final int SECOND_BITS = 16;
  private static final int ROW_BITS = 27;

  private final WatchedChunk watched;
  private final LiveChunk chunk;
  private final Arena arena;
  private final Propagator propagator;
  private final Cleanup cleanup;

  Vivification(WatchedChunk watched, Cleanup cleanup) {
    this.watched = watched;
    this.cleanup = cleanup;
    chunk = watched.chunk();
    arena = chunk.arena();
    propagator = watched.propagator();
  }

  /** Clauses that start with the same literals share the propagation of those. */
  void sweep(WorkBudget.Share work) {
    watched.load();
    int[] byRank = literalsByFrequency();
    Clauses rows = rowsOfRanks(byRank);
    IntList literals = new IntList();
    for (long key : inOrder(rows)) {
      if (!work.remains() || chunk.isRefuted()) {
        break;
      }
      int row = (int) (key % (1 << ROW_BITS));
      literals.clear();
      for (int at = rows.start(row) + 1; at < rows.end(row); at++) {
        literals.add(byRank[rows.array()[at]]);
      }
      vivify(rows.array()[rows.start(row)], literals);
    }
    cleanup.afterSearch(Technique.VIVIFICATION);
  }

  private int[] literalsByFrequency() {
    long[] keys = new long[2 * chunk.variables()];
    Arrays.setAll(keys, literal -> (long) -arena.count(literal) << Integer.SIZE | literal);
    Arrays.sort(keys);
    int[] literals = new int[keys.length];
    Arrays.setAll(literals, rank -> (int) keys[rank]);
    return literals;
  }

  /** A row is a clause of the propagator, and then the ranks of its literals in order. */
  private Clauses rowsOfRanks(int[] byRank) {
    int[] ranks = new int[byRank.length];
    for (int rank = 0; rank < byRank.length; rank++) {
      ranks[byRank[rank]] = rank;
    }
    Clauses rows = new Clauses();
    for (int clause = propagator.first(); clause != 0; clause = propagator.next(clause)) {
      if (propagator.size(clause) > 2 && propagator.size(clause) <= LONGEST) {
        rows.addLiteral(clause);
        for (int at = clause; at < propagator.end(clause); at++) {
          rows.addLiteral(ranks[propagator.cells()[at]]);
        }
        rows.endClause();
        Arrays.sort(rows.array(), rows.start(rows.size() - 1) + 1, rows.literalCount());
      }
    }
    return rows;
  }

  private static long[] inOrder(Clauses rows) {
    long[] keys = new long[rows.size()];
    for (int row = 0; row < keys.length; row++) {
      long first = rows.array()[rows.start(row) + 1] % (1 << FIRST_BITS);
      long second = rows.array()[rows.start(row) + 2] % (1 << SECOND_BITS);
      keys[row] = (first << SECOND_BITS | second) << ROW_BITS | row;
    }
    Arrays.sort(keys);
    return keys;
  }

  private void vivify(int clause, IntList literals) {
    if (!rewind(clause, literals)) {
      return;
    }
    propagator.mute(clause, true);
    int conflict = falsify(literals);
    propagator.mute(clause, false);
    int implied = conflict == 0 ? firstTrue(literals) : LiveChunk.NONE;
    int last =
        implied != LiveChunk.NONE
            ? propagator.reasonOf(implied)
            : conflict != 0 ? conflict : clause;
    watched.analysis().toDecisions(last, implied);
    int size = watched.analysis().lemma().size();
    // A shorter clause may subsume others. If it does not, the next sweep can still drop it.
    if (size < literals.size() && arena.hasRoomFor(Arena.HEADER + size)) {
      watched.learn(arena.place(propagator.origin(clause)));
      watched.remove(clause);
    } else if (last != clause) {
      watched.remove(clause);
    }
    propagator.backtrack(Math.max(0, propagator.level() - 1));
  }

  /** Goes on until one is true or all are false. Returns any conflict. */
  private int falsify(IntList literals) {
    int conflict = 0;
    for (int i = 0; i < literals.size() && conflict == 0; i++) {
      if (propagator.isOpen(literals.get(i))) {
        if (firstTrue(literals) != LiveChunk.NONE) {
          break;
        }
        propagator.decide(literals.get(i) ^ 1);
        conflict = propagator.propagate();
      }
    }
    return conflict;
  }

  private int firstTrue(IntList literals) {
    for (int i = 0; i < literals.size(); i++) {
      if (propagator.holds(literals.get(i))) {
        return literals.get(i);
      }
    }
    return LiveChunk.NONE;
  }

  /**
   * Keeps the decisions that this clause would make too, unless it has implied a literal under
   * them. False if a unit satisfies it.
   */
  private boolean rewind(int clause, IntList literals) {
    int level = 0;
    for (int i = 0; i < literals.size() && level < propagator.level(); i++) {
      int literal = literals.get(i);
      if (propagator.decision(level + 1) == (literal ^ 1)) {
        level++;
      } else if (!propagator.isFalse(literal) || propagator.levelOf(literal) > level) {
        break;
      }
    }
    for (int i = 0; i < literals.size(); i++) {
      int literal = literals.get(i);
      if (propagator.holds(literal) && propagator.levelOf(literal) == 0) {
        return false;
      }
      if (propagator.holds(literal) && propagator.reasonOf(literal) == clause) {
        level = Math.min(level, propagator.levelOf(literal) - 1);
      }
    }
    propagator.backtrack(level);
    return true;
  }
}
