package org.cnfold.mine;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.mine.kernel.BitsetKernel;

/**
 * The bottom of a dense search: the support and the closure of every subset of a few candidates, at
 * once. This is the complete prefix tree of LCM 3 (Uno, Kiyomi, Arimura 2005), as flat arrays.
 *
 * <p>A subset is closed if, for each item outside it, one of its rows lacks that item. So the table
 * ors together what rows lack, in an int that has a bit for each candidate and each barred item.
 */
final class SubsetTable {
  /** The table of this many candidates takes 256 KiB, which stays in the L2 cache. */
  static final int MOST_CANDIDATES = 15;

  static final int MOST_ITEMS = Integer.SIZE;

  private static final int LOW_BITS = BitsetKernel.SUBSET_BITS;
  private static final int BLOCK = BitsetKernel.SUBSETS;

  private final BitsetKernel kernel;
  private final long minSupport;
  private final SearchPath path;

  // By the subset's high bits, and then by its low ones.
  private final int[][] supports = new int[1 << (MOST_CANDIDATES - LOW_BITS)][BLOCK];
  private final int[][] lacks = new int[supports.length][BLOCK];
  private int candidates;
  private int blocks;
  private long work;

  SubsetTable(Query query, SearchPath path) {
    this.path = path;
    kernel = query.kernels().kernel();
    minSupport = query.minSupport();
  }

  /** Starts on that many candidates, which are the lowest bits of a row. */
  void reset(int candidateCount) {
    candidates = candidateCount;
    blocks = 1 << Math.max(0, candidates - LOW_BITS);
    for (int block = 0; block < blocks; block++) {
      Arrays.fill(supports[block], 0);
      Arrays.fill(lacks[block], 0);
    }
    work = 0;
  }

  void addRow(int lack, int weight) {
    int held = ~lack & ((1 << candidates) - 1);
    int block = held >>> LOW_BITS;
    kernel.enterRow(held & (BLOCK - 1), weight, lack, supports[block], lacks[block]);
    work++;
  }

  /** Reports the closed frequent subsets of the candidates, among that many named items. */
  void report(int[] names, int items) throws IOException {
    for (int bit = 1; bit < blocks; bit <<= 1) {
      for (int block = bit; block < blocks; block = (block + 1) | bit) {
        if (supports[block][0] > 0) {
          kernel.enterBlock(
              supports[block], lacks[block], supports[block ^ bit], lacks[block ^ bit]);
          work++;
        }
      }
    }
    // The empty subset is the path itself.
    lacks[0][0] = 0;
    for (int block = 0; block < blocks; block++) {
      if (supports[block][0] >= minSupport) {
        reportBlock(block, names, -1 >>> -items);
      }
    }
  }

  private void reportBlock(int block, int[] names, int all) throws IOException {
    int[] own = supports[block];
    int[] lacking = lacks[block];
    int others = all ^ (block << LOW_BITS);
    int least = (int) minSupport;
    for (int first = 0; first < Math.min(BLOCK, 1 << candidates); first += Long.SIZE) {
      long found = 0;
      for (int i = first + Long.SIZE - 1; own[first] >= least && i >= first; i--) {
        int unclosed = lacking[i] ^ others ^ i;
        found = (found << 1) | (~(unclosed | -unclosed | (own[i] - least)) >>> 31);
      }
      for (; found != 0; found &= found - 1) {
        int low = first + Long.numberOfTrailingZeros(found);
        path.reportWith(block << LOW_BITS | low, names, own[low]);
      }
    }
  }

  /** The work since the last reset, in words counted. */
  long work() {
    return work * BLOCK / 8;
  }
}
