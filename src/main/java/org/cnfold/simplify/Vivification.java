package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.cnfold.mine.WorkBudget;

/**
 * Vivification (Piette, Hamadi and Saïs, 2008): makes a clause's literals false one by one, and
 * propagates with the other clauses. If that ends in a conflict, they imply it, and it goes. If it
 * makes one of its literals false, the clause loses that one.
 *
 * <p>The formula keeps exactly its models, so this is sound for every purpose.
 */
final class Vivification {
  private static final int LONGEST = 256;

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
  void sweep(WorkBudget.Share work, int shortest, int longest) {
    watched.load();
    int[] byRank = literalsByFrequency();
    Clauses rows = rowsOfRanks(byRank, shortest, Math.min(longest, LONGEST));
    IntList literals = new IntList();
    for (long key : inOrder(rows)) {
      if (!work.remains() || chunk.isRefuted()) {
        break;
      }
      int row = (int) key & ROW_MASK;
      literals.clear();
      for (int at = rows.start(row) + 1; at < rows.end(row); at++) {
        literals.add(byRank[rows.array()[at]]);
      }
      vivify(rows.array()[rows.start(row)], literals);
    }
    cleanup.after(Technique.VIVIFICATION);
  }

  private static final int ROW_MASK = (1 << 27) - 1;

  private int[] literalsByFrequency() {
    long[] keys = new long[2 * chunk.variables()];
    Arrays.setAll(keys, literal -> (long) -arena.count(literal) << Integer.SIZE | literal);
    Arrays.sort(keys);
    int[] literals = new int[keys.length];
    Arrays.setAll(literals, rank -> (int) keys[rank]);
    return literals;
  }

  /** A row is a clause of the propagator, and then the ranks of its literals in order. */
  private Clauses rowsOfRanks(int[] byRank, int shortest, int longest) {
    int[] ranks = new int[byRank.length];
    for (int rank = 0; rank < byRank.length; rank++) {
      ranks[byRank[rank]] = rank;
    }
    Clauses rows = new Clauses();
    for (int clause = propagator.first(); clause != 0; clause = propagator.next(clause)) {
      if (propagator.size(clause) >= shortest && propagator.size(clause) <= longest) {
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

  /** By their first two ranks, as far as those fit beside the row's number. */
  private static long[] inOrder(Clauses rows) {
    long[] keys = new long[rows.size()];
    for (int row = 0; row < keys.length; row++) {
      long first = rows.array()[rows.start(row) + 1] & (1 << 20) - 1;
      long second = rows.array()[rows.start(row) + 2] & (1 << 16) - 1;
      keys[row] = (first << 16 | second) << 27 | row;
    }
    Arrays.sort(keys);
    return keys;
  }

  private void vivify(int clause, IntList literals) {
    if (!rewind(clause, literals)) {
      return;
    }
    propagator.mute(clause, true);
    int conflict = 0;
    int implied = LiveChunk.NONE;
    for (int i = 0; i < literals.size() && conflict == 0; i++) {
      int literal = literals.get(i);
      if (propagator.isOpen(literal)) {
        implied = firstTrue(literals);
        if (implied != LiveChunk.NONE) {
          break;
        }
        propagator.decide(literal ^ 1);
        conflict = propagator.propagate();
      }
    }
    implied = conflict == 0 ? firstTrue(literals) : LiveChunk.NONE;
    propagator.mute(clause, false);
    boolean isImplied = conflict != 0 || implied != LiveChunk.NONE;
    watched
        .analysis()
        .toDecisions(
            conflict != 0 ? conflict : isImplied ? propagator.reasonOf(implied) : clause, implied);
    int size = watched.analysis().lemma().size();
    boolean shorter = size < literals.size() && arena.hasRoomFor(Arena.HEADER + size);
    if (shorter && (size == 1 || !isImplied || Tune.STRENGTHEN)) {
      watched.learn(arena.place(propagator.origin(clause)));
      watched.remove(clause);
    } else if (isImplied) {
      watched.remove(clause);
    }
    propagator.backtrack(Math.max(0, propagator.level() - 1));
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
