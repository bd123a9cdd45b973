package org.cnfold.fold;

import org.cnfold.core.IntList;

/** A set of literals that is replaced whole. */
final class Marks {
  private final IntList members = new IntList();
  private boolean[] marked = {};

  /** Makes the set equal to {@code literals}, and lets it answer for all below {@code bound}. */
  void set(IntList literals, int bound) {
    while (!members.isEmpty()) {
      marked[members.removeLast()] = false;
    }
    if (bound > marked.length) {
      marked = new boolean[bound + bound / 8];
    }
    for (int i = 0; i < literals.size(); i++) {
      marked[literals.get(i)] = true;
      members.add(literals.get(i));
    }
  }

  boolean contains(int literal) {
    return marked[literal];
  }
}
