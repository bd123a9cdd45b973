package org.cnfold.mine;

import org.cnfold.core.IntList;

/** The best closed itemset that a descent has found. It is reused, to spare the collector. */
public final class Itemset {
  private final IntList items = new IntList();
  private final IntList cover = new IntList();
  private long gain;
  private boolean tied;

  public IntList items() {
    return items;
  }

  /** The rows that hold the items, in rising order. */
  public IntList cover() {
    return cover;
  }

  /** The gain, or 0 if nothing was found. */
  public long gain() {
    return gain;
  }

  /** Whether the way to it led through a tie. */
  public boolean tied() {
    return tied;
  }

  void restart(long newGain, boolean afterTie) {
    items.clear();
    cover.clear();
    gain = newGain;
    tied = afterTie;
  }
}
