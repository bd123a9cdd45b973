package org.cnfold.explain;

/**
 * Clauses that stand several times in a row, each time on later or earlier variables.
 *
 * @param firstClause the number of its first clause, from 1, with tautologies left out
 * @param clauses those of one copy
 * @param literals the same
 * @param stride what each copy adds to the variables that the copies do not share
 */
public record RepeatedPiece(
    long firstClause, long clauses, long literals, long copies, int stride) {
  /** The literals of all copies. */
  public long extent() {
    return literals * copies;
  }

  boolean overlaps(RepeatedPiece other) {
    long shared =
        Math.min(firstClause + clauses * copies, other.firstClause + other.clauses * other.copies)
            - Math.max(firstClause, other.firstClause);
    return 2 * shared > Math.min(clauses * copies, other.clauses * other.copies);
  }
}
