package org.cnfold.dimacs;

/** The first line of each kind that could be read in two ways; 0 where there is none. */
final class Ambiguities {
  /** A row starts with a number on the line where another ended. */
  long afterZero;

  /** With no header, a number that cannot open a clause was taken for a weight. */
  long firstWeight;

  /** A line after the formula's end holds numbers. */
  long skipped;
}
