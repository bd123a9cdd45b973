package org.cnfold;

import java.io.IOException;
import org.cnfold.core.BadInputException;

/** Reduces formulas. It never prints or exits, and any number of reductions can run at once. */
public final class Cnfold {
  private Cnfold() {}

  /**
   * Folds a formula into a smaller one that expands back exactly. The original variables keep their
   * numbers, so a model of the result, cut to those, is a model of the input.
   *
   * @param source the formula
   * @param target where the result goes; after a failure, an earlier file there is untouched
   * @param options how to reduce
   * @return what was done
   * @throws InvalidInputException if the input is at fault
   * @throws IOException if the system is, as with a full disk
   * @throws IllegalArgumentException if an option cannot work with this input
   * @throws java.util.concurrent.CancellationException if the listener cancels the run
   */
  public static Report reduce(Source source, Target target, Options options) throws IOException {
    try {
      return Reduction.run(source, target, options);
    } catch (BadInputException bad) {
      throw new InvalidInputException(bad);
    }
  }
}
