package org.cnfold;

/**
 * The size of a formula, soft clauses and XOR lines included.
 *
 * @param variables the highest variable that is declared or used
 * @param clauses the number of clauses
 * @param literals the sum of their lengths
 */
public record Size(int variables, long clauses, long literals) {}
