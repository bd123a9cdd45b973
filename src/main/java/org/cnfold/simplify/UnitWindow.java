package org.cnfold.simplify;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.IntList;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;

/**
 * The latest clauses of a forward sweep, through which a late unit is propagated. An assumption
 * comes after its gates, and a plan rules out an action after it has stated its effects.
 *
 * <p>It has two halves, and drops the older when the newer is full. No clause is watched until a
 * unit comes, so a formula with none pays only for a copy.
 */
final class UnitWindow {
  /** Both halves, if all their clauses are binary, with room for their lists to grow. */
  private static final int BYTES_A_LITERAL = 48;

  /** A step of a large plan fits in a half. */
  private static final int MOST_LITERALS = 1 << 20;

  private final Replacements known;
  private final ClauseSink out;
  private final int most;
  private final IntList units = new IntList();
  private Half older;
  private Half newer;

  /** {@code out} gets each clause that is added, as it was then. */
  UnitWindow(Replacements known, long literals, long bytes, ClauseSink out) {
    this.known = known;
    this.out = out;
    most = Arithmetic.clamp(Math.min(literals, bytes / BYTES_A_LITERAL), 2, MOST_LITERALS);
    older = new Half();
    newer = new Half();
  }

  /** Takes a clause of two literals or more, none of which has a value. */
  void add(int[] literals, int from, int to) throws IOException {
    if (to - from > most - newer.clauses.literalCount()) {
      slide();
      if (to - from > most) {
        out.accept(literals, from, to);
        return;
      }
    }
    newer.clauses.accept(literals, from, to);
  }

  /** The same for the source's clauses from {@code first} to before {@code end}. */
  void addAll(Clauses source, int first, int end) throws IOException {
    if (source.start(end) - source.start(first) <= most - newer.clauses.literalCount()) {
      newer.clauses.addAll(source, first, end);
      return;
    }
    for (int clause = first; clause < end; clause++) {
      add(source.array(), source.start(clause), source.end(clause));
    }
  }

  /** Hands on the clauses that wait. */
  void slide() throws IOException {
    out.acceptAll(newer.clauses);
    Half spare = older;
    older = newer;
    newer = spare;
    newer.clear();
  }

  /** Makes the literal of a unit clause true, and all that follows from it here. */
  void propagate(int unit) throws IOException {
    older.watchAll();
    newer.watchAll();
    known.assign(unit);
    units.add(unit);
    while (!units.isEmpty() && !known.isRefuted()) {
      int literal = units.removeLast();
      older.falsify(-literal);
      newer.falsify(-literal);
    }
  }

  /**
   * Clause c has the watches 2c + 1 and 2c + 2, which start at its ends. No value is ever taken
   * back, so they only move towards each other.
   */
  private final class Half {
    final Clauses clauses = new Clauses(most / 2, most);

    /** By a hash of the literal: the first of its watches, or 0. */
    private int[] heads = {};

    // By watch: the next with its hash, and the index of its literal.
    private final IntList nexts = new IntList();
    private final IntList places = new IntList();
    private int watched;

    void clear() {
      if (watched > 0) {
        Arrays.fill(heads, 0);
      }
      clauses.clear();
      watched = 0;
    }

    void watchAll() {
      heads = heads.length > 0 ? heads : new int[Integer.highestOneBit(most)];
      nexts.resize(2 * clauses.size() + 1);
      places.resize(nexts.size());
      for (; watched < clauses.size(); watched++) {
        watch(2 * watched + 1, clauses.start(watched));
        watch(2 * watched + 2, clauses.end(watched) - 1);
      }
    }

    // Neighbouring variables stay neighbours, for the cache's sake.
    private int headOf(int literal) {
      int code = 2 * Math.abs(literal) + (literal >>> 31);
      return (code + (code >>> 10 & -1024) * 41 + (code >>> 20) * 7) & (heads.length - 1);
    }

    private void watch(int watch, int place) {
      int head = headOf(clauses.array()[place]);
      places.set(watch, place);
      nexts.set(watch, heads[head]);
      heads[head] = watch;
    }

    void falsify(int literal) throws IOException {
      int head = headOf(literal);
      int watch = heads[head];
      heads[head] = 0;
      while (watch != 0 && !known.isRefuted()) {
        int next = nexts.get(watch);
        if (clauses.array()[places.get(watch)] == literal) {
          move(watch);
        } else {
          watch(watch, places.get(watch));
        }
        watch = next;
      }
    }

    private void move(int watch) throws IOException {
      int[] literals = clauses.array();
      int step = (watch & 1) != 0 ? 1 : -1;
      int other = places.get(watch + step);
      int place = places.get(watch) + step;
      while (place != other && known.valueOf(literals[place]) < 0) {
        place += step;
      }
      if (place != other) {
        watch(watch, place);
        return;
      }
      int value = known.valueOf(literals[other]);
      if (value <= 0) {
        int clause = (watch - 1) / 2;
        known.conclude(
            value == 0 ? literals[other] : 0, literals, clauses.start(clause), clauses.end(clause));
        units.add(literals[other]);
      }
    }
  }
}
