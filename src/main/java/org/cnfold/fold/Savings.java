package org.cnfold.fold;

/**
 * Literals saved, by cause.
 *
 * @param repeats by dropping repeated clauses
 * @param subClauses by folds in the sub-clause view
 * @param remainders by folds in the remainder view
 * @param unfolding by resolving away fresh variables that no longer paid
 */
public record Savings(long repeats, long subClauses, long remainders, long unfolding) {
  public static final Savings NONE = new Savings(0, 0, 0, 0);

  public static Savings ofRepeats(long literals) {
    return new Savings(literals, 0, 0, 0);
  }

  public Savings plus(Savings other) {
    return new Savings(
        repeats + other.repeats,
        subClauses + other.subClauses,
        remainders + other.remainders,
        unfolding + other.unfolding);
  }
}
