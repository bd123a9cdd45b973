package org.cnfold.settings;

import org.cnfold.clause.Count;

/**
 * A job's part of the machine, where others run beside it. Each call gives up what the job had,
 * waits until there is room for its next step, and returns the threads for that. Neither changes
 * its result.
 */
public interface Allotment {
  /** All of the machine. */
  record Whole(int threads) implements Allotment {
    @Override
    public int toWork(Count formula) {
      return threads;
    }

    @Override
    public int toWrite() {
      return threads;
    }
  }

  int toWork(Count formula);

  int toWrite();
}
