package org.cnfold.dimacs;

import java.io.Serializable;

/**
 * How tolerant reading is.
 *
 * @param strict whether warnings are errors
 * @param ignoreHeader whether the header's counts go unchecked
 * @param stripComments whether comments are dropped, but for those that model counters read
 */
public record ReadOptions(boolean strict, boolean ignoreHeader, boolean stripComments)
    implements Serializable {
  public static final ReadOptions DEFAULT = new ReadOptions(false, false, false);
}
