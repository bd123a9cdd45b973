package org.cnfold.partition;

import java.util.Arrays;
import java.util.BitSet;
import org.cnfold.clause.ClauseSource;
import org.cnfold.clause.IntList;

/** Groups clauses by the overlap class of most of their literals. One thread may use it. */
final class ClassGrouping implements Grouping {
  private static final long serialVersionUID = 1;

  private final LiteralSets sets;
  private final int groups;
  private final int hubs;
  private final BitSet classStarts;
  private final boolean upperMedian;
  private final IntList ranks = new IntList();

  /** Each node's label is its group's rank. Literals of rank {@code hubs} have no say. */
  ClassGrouping(LiteralSets sets, int groups, int hubs, BitSet classStarts, boolean upperMedian) {
    this.sets = sets;
    this.groups = groups;
    this.hubs = hubs;
    this.classStarts = classStarts;
    this.upperMedian = upperMedian;
  }

  @Override
  public String name() {
    return "overlap classes";
  }

  @Override
  public int groups() {
    return groups;
  }

  // A class is a run of ranks, so the median lies in any class that has most of the literals.
  @Override
  public int groupOf(int[] literals, int from, int to) {
    ranks.clear();
    for (int i = from; i < to; i++) {
      int rank = sets.label(sets.nodeOf(literals[i]));
      if (rank != hubs) {
        ranks.add(rank);
      }
    }
    int[] sorted = ranks.array();
    int size = ranks.size();
    if (size < 2) {
      return size == 0 ? hubs : sorted[0];
    }
    int low = Math.min(sorted[0], sorted[1]);
    int high = Math.max(sorted[0], sorted[1]);
    if (size <= 3) {
      return size == 3 ? Math.clamp(sorted[2], low, high) : upperMedian ? high : low;
    }
    Arrays.sort(sorted, 0, size);
    return sorted[(upperMedian ? size : size - 1) / 2];
  }

  @Override
  public long spanOf(int[] literals, int from, int to) {
    int lowest = groups - 1;
    int highest = 0;
    for (int i = from; i < to; i++) {
      int rank = sets.label(sets.nodeOf(literals[i]));
      if (rank != hubs) {
        lowest = Math.min(lowest, rank);
        highest = Math.max(highest, rank);
      }
    }
    return (long) Math.min(lowest, highest) << 32 | highest;
  }

  @Override
  public ClauseSource prefetching(ClauseSource clauses) {
    return Prefetcher.of(clauses, sets);
  }

  @Override
  public boolean startsClass(int group) {
    return classStarts.get(group);
  }
}
