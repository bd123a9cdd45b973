package org.cnfold.dimacs;

import java.io.Serializable;

/**
 * How to read a formula.
 *
 * @param strict whether a warning is an error
 * @param ignoreHeader whether the header's counts go unchecked
 * @param stripComments whether plain comments are dropped
 * @param threads how many may parse; it never changes the result
 */
public record ReadOptions(boolean strict, boolean ignoreHeader, boolean stripComments, int threads)
    implements Serializable {
  public static final ReadOptions DEFAULT = new ReadOptions(false, false, false);

  public ReadOptions(boolean strict, boolean ignoreHeader, boolean stripComments) {
    this(strict, ignoreHeader, stripComments, 1);
  }
}
