package org.cnfold.outlook;

/**
 * A formula's counting structure. A <em>pigeon</em> is a clause that needs one of its literals, and
 * its <em>holes</em> are at-most-one constraints that set each of those against other clauses.
 */
public enum Counting {
  /** No pigeons, or ones with room to spare. */
  NONE,
  /** As many pigeons as holes, as in a Latin square. */
  BALANCED,
  /** More pigeons than holes. */
  CROWDED
}
