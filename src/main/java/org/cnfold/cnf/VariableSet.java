package org.cnfold.cnf;

import java.io.IOException;
import java.util.BitSet;
import org.cnfold.base.PagedInts;
import org.cnfold.base.Workspace;

/**
 * Any set of variables, at a bit each, in bounded memory. As a valuation, it makes its members
 * true. One thread uses it, and it lives until the workspace closes.
 */
public final class VariableSet implements Valuation {
  private static final int WORD_BITS = 5;

  /** Sweeps pass over the blocks of so many variables that never had a member. */
  private static final int BLOCK_BITS = 15;

  private final PagedInts words;
  private final BitSet blocks = new BitSet();

  /** No member is above it. */
  private int bound;

  private int size;

  /** Can hold the variables up to {@code last}, and keeps at most that many bytes on the heap. */
  public VariableSet(Workspace workspace, int last, long bytes) {
    words = new PagedInts(workspace, last >> WORD_BITS, bytes);
  }

  /** A set that stays empty. */
  public static VariableSet none() {
    return new VariableSet(new Workspace(null), 0, 0);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int variable) throws IOException {
    return (word(variable >> WORD_BITS) >>> variable & 1) != 0;
  }

  @Override
  public boolean holds(int literal) throws IOException {
    return contains(Math.abs(literal)) == (literal > 0);
  }

  /** The bits of the 32 variables from 32 times the index on. */
  public int word(int index) throws IOException {
    return blocks.get(index >> (BLOCK_BITS - WORD_BITS)) && index <= bound >> WORD_BITS
        ? words.get(index)
        : 0;
  }

  public void add(int variable) throws IOException {
    addRange(variable, variable);
  }

  /** Adds the variables from {@code first}, which is at least 1, to {@code last}. */
  public void addRange(int first, int last) throws IOException {
    for (int index = first >> WORD_BITS; first <= last && index <= last >> WORD_BITS; index++) {
      int fromFirst = index == first >> WORD_BITS ? -1 << first : -1;
      int toLast = index == last >> WORD_BITS ? -1 >>> ~last : -1;
      replace(index, words.get(index) | (fromFirst & toLast));
      bound = Math.max(bound, last);
    }
  }

  /** Adds the variable of a positive literal, and takes out that of a negative one. */
  public void makeTrue(int literal) throws IOException {
    if (literal > 0) {
      add(literal);
    } else {
      replace(-literal >> WORD_BITS, words.get(-literal >> WORD_BITS) & ~(1 << -literal));
    }
  }

  private void replace(int index, int bits) throws IOException {
    int former = words.get(index);
    if (bits != former) {
      size += Integer.bitCount(bits) - Integer.bitCount(former);
      words.set(index, bits);
      blocks.set(index >> (BLOCK_BITS - WORD_BITS));
    }
  }

  /** 0 if it is empty. */
  public int highest() throws IOException {
    while (bound > 0 && !contains(bound)) {
      bound = word(bound >> WORD_BITS) == 0 ? Math.max(0, (bound & -Integer.SIZE) - 1) : bound - 1;
    }
    return bound;
  }

  /** The lowest member above that number; 0 if there is none. */
  public int memberAfter(int number) throws IOException {
    long next = scan(number + 1L, 0);
    return next > bound ? 0 : (int) next;
  }

  /** The lowest number above that one that is no member. It may be 2^31. */
  public long gapAfter(int number) throws IOException {
    return scan(number + 1L, -1);
  }

  /** Passes the bits that equal those of {@code passed}, up to the bound. */
  private long scan(long from, int passed) throws IOException {
    long at = from;
    while (at <= bound) {
      int others = (word((int) (at >> WORD_BITS)) ^ passed) >>> (int) at;
      if (others != 0) {
        return at + Integer.numberOfTrailingZeros(others);
      }
      at = (at | ((1 << (blocks.get((int) (at >> BLOCK_BITS)) ? WORD_BITS : BLOCK_BITS)) - 1)) + 1;
    }
    return at;
  }
}
