package org.cnfold.engine;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.IntList;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.NormalForm;
import org.cnfold.cnf.VariableSet;

/** Which variables of a range occur. A formula with more is swept for one range after another. */
public final class VariableWindow implements Tally<VariableWindow> {
  private static final long serialVersionUID = 1;
  private static final long NONE = 1L << 31;

  /** A bit for each variable, and an int for each word. */
  private static final int VARIABLES_A_BYTE = 5;

  private static final int BYTES_A_RUN = 16;

  private final int lowest;
  private final int width;
  private final long mostRuns;
  private long[] used = {};
  private int[] before = {};
  private long next = NONE;

  // New numbers come in runs between the kept ones. A run is its first rank and its first number.
  private final IntList runRanks = new IntList();
  private final IntList runNumbers = new IntList();
  private boolean reorders;

  /** The range from {@code lowest} on that fits in so many bytes, up to {@code highest}. */
  public VariableWindow(int lowest, int highest, long bytes) {
    this.lowest = lowest;
    width = Arithmetic.clamp(VARIABLES_A_BYTE * bytes, 1, Math.max(1, highest - lowest + 1));
    mostRuns = Math.max(1, bytes / BYTES_A_RUN);
  }

  @Override
  public void add(Clauses clauses) {
    add(clauses.array(), 0, clauses.literalCount());
  }

  void add(int[] literals, int from, int to) {
    long[] bits = words();
    for (int i = from; i < to; i++) {
      int offset = Math.abs(literals[i]) - lowest;
      if (offset >= width) {
        next = Math.min(next, Math.abs(literals[i]));
      } else if (offset >= 0) {
        bits[offset >>> 6] |= 1L << offset;
      }
    }
  }

  // An empty window travels light.
  private long[] words() {
    used = used.length > 0 ? used : new long[Arithmetic.ceilDiv(width, Long.SIZE)];
    return used;
  }

  @Override
  public void merge(VariableWindow other) {
    long[] bits = words();
    for (int word = 0; word < other.used.length; word++) {
      bits[word] |= other.used[word];
    }
    next = Math.min(next, other.next);
  }

  /** Adds the members of a set, as if they occurred. */
  void addAll(VariableSet set) throws IOException {
    long[] bits = words();
    int variable = set.memberAfter(lowest - 1);
    for (; variable != 0 && variable - lowest < width; variable = set.memberAfter(variable)) {
      bits[(variable - lowest) >>> 6] |= 1L << (variable - lowest);
    }
    next = variable == 0 ? next : Math.min(next, variable);
  }

  /** The lowest variable that occurs above it; 0 if there is none. */
  public int nextVariable() {
    return next == NONE ? 0 : (int) next;
  }

  int count() {
    int count = 0;
    for (long word : used) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /**
   * Gives its variables the free numbers after {@code last}, and returns the new last. The kept
   * ones leave the window, and their numbers are not free. It ends early if the runs are too many.
   */
  int numberAfter(int last, VariableSet kept) throws IOException {
    reorders = !kept.isEmpty();
    before = new int[used.length];
    int number = last;
    int rank = 0;
    for (int word = 0; word < used.length; word++) {
      before[word] = rank;
      if (runRanks.size() >= mostRuns && reorders) {
        endAt(word);
      }
      for (long rest = used[word]; rest != 0; rest &= rest - 1) {
        if (kept.contains(variableAt(word, rest))) {
          used[word] &= ~Long.lowestOneBit(rest);
        } else {
          number = number(++rank, number, (int) kept.gapAfter(number));
        }
      }
    }
    return number;
  }

  private int number(int rank, int former, int number) {
    if (rank == 1 || number != former + 1) {
      runRanks.add(rank);
      runNumbers.add(number);
    }
    return number;
  }

  private void endAt(int word) {
    next = used[word] == 0 ? next : Math.min(next, variableAt(word, used[word]));
    used[word] = 0;
  }

  private int variableAt(int word, long bits) {
    return lowest + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  /** Gives its variables their numbers, in place. None rises, so later windows see none of them. */
  public void rename(Clauses clauses) {
    int[] literals = clauses.array();
    for (int i = 0, count = clauses.literalCount(); i < count; i++) {
      int offset = Math.abs(literals[i]) - lowest;
      long upToIt = offset >= 0 && offset < width ? used[offset >>> 6] << ~offset : 0;
      if (upToIt < 0) {
        int number = numberOf(before[offset >>> 6] + Long.bitCount(upToIt));
        literals[i] = literals[i] < 0 ? -number : number;
      }
    }
    for (int clause = 0; reorders && clause < clauses.size(); clause++) {
      NormalForm.sortByVariable(literals, clauses.start(clause), clauses.end(clause));
    }
  }

  private int numberOf(int rank) {
    int run = runRanks.size() - 1;
    if (rank < runRanks.get(run)) {
      int found = Arrays.binarySearch(runRanks.array(), 0, run, rank);
      run = found >= 0 ? found : -found - 2;
    }
    return runNumbers.get(run) + rank - runRanks.get(run);
  }

  /** Gives the sink its variables up to that one, ascending, in rows of at most 64. */
  void listTo(ClauseSink sink, int last) throws IOException {
    int[] row = new int[Long.SIZE];
    for (int word = 0; word < used.length; word++) {
      int size = 0;
      for (long rest = used[word]; rest != 0; rest &= rest - 1) {
        row[size] = variableAt(word, rest);
        size += row[size] <= last ? 1 : 0;
      }
      if (size > 0) {
        sink.accept(row, 0, size);
      }
    }
  }
}
