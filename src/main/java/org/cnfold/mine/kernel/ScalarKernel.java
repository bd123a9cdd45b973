package org.cnfold.mine.kernel;

/** The kernel for one column at a time: a population count for each word, two words a sweep. */
final class ScalarKernel implements BitsetKernel {
  private static final long serialVersionUID = 1;

  @Override
  public void count(BitMatrix matrix, int[] masks, int from, int to, int weight, int[] supports) {
    int waiting = -1;
    for (int word = from; word < to; word++) {
      if (masks[word] != 0 && waiting < 0) {
        waiting = word;
      } else if (masks[word] != 0) {
        long both = (long) masks[waiting] << 32 | (masks[word] & 0xFFFFFFFFL);
        addTwo(matrix.word(waiting), matrix.word(word), both, weight, supports, matrix.columns());
        waiting = -1;
      }
    }
    if (waiting >= 0) {
      addOne(matrix.word(waiting), masks[waiting], weight, supports, matrix.columns());
    }
  }

  private static void addTwo(
      int[] one, int[] other, long masks, int weight, int[] supports, int columns) {
    int oneMask = (int) (masks >>> 32);
    int otherMask = (int) masks;
    for (int i = 0; i < columns; i++) {
      supports[i] +=
          weight * (Integer.bitCount(one[i] & oneMask) + Integer.bitCount(other[i] & otherMask));
    }
  }

  private static void addOne(int[] word, int mask, int weight, int[] supports, int columns) {
    for (int i = 0; i < columns; i++) {
      supports[i] += weight * Integer.bitCount(word[i] & mask);
    }
  }

  @Override
  public int greatestKey(int[] supports, int[] ranks, int columns) {
    int greatest = 0;
    for (int i = 0; i < columns; i++) {
      int key = supports[i] << RANK_BITS | ranks[i];
      if (key > greatest) {
        greatest = key;
      }
    }
    return greatest;
  }

  @Override
  public void enterRow(int items, int weight, int lack, int[] supports, int[] lacks) {
    int subset = 0;
    do {
      supports[subset] += weight;
      lacks[subset] |= lack;
      subset = (subset - items) & items;
    } while (subset != 0);
  }

  @Override
  public void enterBlock(int[] ownSupports, int[] ownLacks, int[] supports, int[] lacks) {
    for (int i = 0; i < SUBSETS; i++) {
      if (ownSupports[i] != 0) {
        supports[i] += ownSupports[i];
        lacks[i] |= ownLacks[i];
      }
    }
  }
}
