package org.cnfold.base;

import java.io.Serializable;
import java.util.function.Predicate;

/**
 * Divides the bound on resident memory among its users.
 *
 * <p>Everything follows from {@code total} alone, never from the running JVM, so that equal options
 * give equal output on any machine.
 *
 * @param total the bound on the whole process, in bytes
 */
public record MemoryBudget(long total) implements Serializable {
  private static final long MIB = 1 << 20;

  /** The least budget that works. */
  public static final long MINIMUM = 256 * MIB;

  /** The longest clause under any budget, in literals. */
  public static final int LONGEST_CLAUSE = 1 << 28;

  /** The JVM's own code, classes, compiler and stacks. */
  private static final long JVM_RESERVE = 160 * MIB;

  public MemoryBudget {
    if (total < MINIMUM) {
      throw new BadOptionException(
          "the memory budget is too small: the least that works is " + MINIMUM / MIB + "m");
    }
  }

  /** The largest budget that a heap of this size can serve, in whole MiB. */
  public static MemoryBudget forHeap(long heapBytes) {
    long mebibytes = (heapBytes / MIB + JVM_RESERVE / MIB) * 8 / 7;
    return new MemoryBudget(Math.max(MINIMUM, mebibytes * MIB));
  }

  /** The option for the least round budget that is enough. Some budget must be. */
  public static String optionThatDoes(Predicate<MemoryBudget> enough) {
    long total = MINIMUM;
    while (!enough.test(new MemoryBudget(total))) {
      total += total < 2048 * MIB ? 64 * MIB : 1024 * MIB;
    }
    return "--memory " + (total % (1024 * MIB) == 0 ? (total >> 30) + "g" : (total >> 20) + "m");
  }

  /** The heap limit. The launcher does the same sum for {@code -Xmx}. */
  public long heap() {
    return total - total / 8 - JVM_RESERVE;
  }

  /** Heap that a phase may fill with its arrays; the rest is for the collector and for buffers. */
  public long working() {
    return heap() / 4 * 3 - 8 * MIB;
  }

  /** Heap for the kept variables. They stay beside every phase, so they get little. */
  public long forKeptVariables() {
    return working() / 64;
  }

  /** Native memory for a decompressor's window or, later, the mapped dictionary. */
  public long offHeap() {
    return total / 16;
  }

  /** The longest clause, in literals. A few copies of one clause must fit at once. */
  public int longestClause() {
    return (int) Math.min(working() / 32, LONGEST_CLAUSE);
  }

  /** The end of a sentence on a clause or a transaction that is longer than allowed. */
  public static String adviceOnLength(long length, int allowed) {
    if (length > LONGEST_CLAUSE) {
      return ", and the limit is "
          + Messages.count(LONGEST_CLAUSE)
          + ". Encode it in parts, with variables that join them.";
    }
    return ", and this memory budget allows "
        + Messages.count(allowed)
        + ".\nPass "
        + optionThatDoes(budget -> budget.longestClause() >= length)
        + ".";
  }
}
