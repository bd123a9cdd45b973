package org.cnfold.fold.counting;

import java.util.Arrays;
import java.util.BitSet;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Hashing;

/**
 * Tells the cells, rows and columns of a Latin square from other at-most-one constraints. Each of
 * its literals is in three exactly-one constraints. Such a square has as many pigeons as holes, so
 * there is no counting argument to shorten, and trees only make each propagation longer.
 */
final class LatinSquares {
  private static final int DIRECTIONS = 3;

  /** Trees slow CaDiCaL down on squares of order 9 to 13, and speed it up on one of 30. */
  private static final int LARGE_ORDER = 20;

  private final Clauses constraints;
  private final BitSet exact = new BitSet();

  /** By literal: its exactly-one constraints, up to {@link #DIRECTIONS}. */
  private final byte[] directions;

  LatinSquares(Clauses clauses, Clauses constraints, int bound) {
    this.constraints = constraints;
    directions = new byte[bound];
    long[] choices = hashesOfChoices(clauses);
    int[] literals = constraints.array();
    for (int i = 0; i < constraints.size(); i++) {
      // A collision only leaves a constraint unfolded.
      if (Arrays.binarySearch(choices, hash(constraints, i, 1)) >= 0) {
        exact.set(i);
        for (int at = constraints.start(i); at < constraints.end(i); at++) {
          directions[literals[at]] = (byte) Math.min(DIRECTIONS, directions[literals[at]] + 1);
        }
      }
    }
  }

  private static long[] hashesOfChoices(Clauses clauses) {
    long[] hashes = new long[clauses.literalCount() / AtMostOnes.LEAST_SIZE];
    int count = 0;
    for (int clause = 0; clause < clauses.size(); clause++) {
      if (clauses.length(clause) >= AtMostOnes.LEAST_SIZE && clauses.length(clause) < LARGE_ORDER) {
        hashes[count++] = hash(clauses, clause, 0);
      }
    }
    Arrays.sort(hashes, 0, count);
    return Arrays.copyOf(hashes, count);
  }

  /** Of the row as a set, with its literals negated if {@code sign} is 1. */
  private static long hash(Clauses rows, int row, int sign) {
    long sum = 0;
    for (int at = rows.start(row); at < rows.end(row); at++) {
      sum += Hashing.mix(rows.array()[at] ^ sign);
    }
    return sum;
  }

  /** Whether the constraint with that number is a line of a small square. */
  boolean holds(int constraint) {
    int inSquare = 0;
    for (int at = constraints.start(constraint); at < constraints.end(constraint); at++) {
      inSquare += directions[constraints.array()[at]] == DIRECTIONS ? 1 : 0;
    }
    return exact.get(constraint) && 2 * inSquare > constraints.length(constraint);
  }
}
