package org.cnfold.partition;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.Hashing;
import org.cnfold.clause.IntList;

/** Measures a grouping in one sweep: each group's size, and where a sample of literals lands. */
public final class Survey implements ClauseSink, Serializable {
  private static final long serialVersionUID = 1;

  private static final int SAMPLE = 1 << 16;

  /** A chunk of about this size folds within the L3 cache, and nearly twice as fast. */
  private static final long CACHED_LITERALS = 1 << 19;

  private static final int MOST_PIECES = 1 << 10;

  /** A cut is free if the clauses across it are at most one in this many of a piece's. */
  private static final int FREE_CUT = 1 << 10;

  private final Grouping grouping;
  private final long literalCount;

  // By group: the literals of the clauses that start to reach across its start, less those that
  // end.
  private final long[] crossings;
  private final long[] sizes;
  private final long sampledBelow;

  // An occurrence is three ints: the literal, its group and the top of its clause's hash.
  private final IntList sample = new IntList();

  /** Prepares for a formula of that many literals. */
  public Survey(Grouping grouping, long literals) {
    this.grouping = grouping;
    literalCount = literals;
    sizes = new long[grouping.groups()];
    crossings = new long[grouping.groups() + 1];
    sampledBelow = (1L << 32) / (literals / SAMPLE + 1);
  }

  @Override
  public void accept(int[] literals, int from, int to) {
    if (from == to) {
      return;
    }
    int group = grouping.groupOf(literals, from, to);
    sizes[group] += to - from;
    long span = grouping.spanOf(literals, from, to);
    crossings[(int) (span >>> 32) + 1] += to - from;
    crossings[(int) span + 1] -= to - from;
    int sampledBefore = sample.size();
    for (int i = from; i < to; i++) {
      // The cap only bites when a sampled literal is in a large share of all clauses.
      if (Integer.toUnsignedLong(literals[i] * 0x9E3779B1) < sampledBelow && hasRoom()) {
        // Hashing for each sampled literal would take quadratic time in a long clause.
        int hash =
            sample.size() > sampledBefore
                ? sample.get(sampledBefore + 2)
                : (int) (Hashing.of(literals, from, to) >>> 32);
        sample.add(literals[i]);
        sample.add(group);
        sample.add(hash);
      }
    }
  }

  private boolean hasRoom() {
    return sample.size() < 3 * 2 * SAMPLE;
  }

  /** Writes what it has found as rows for {@link #addFindings}: the sample, then each count. */
  public void writeFindings(ClauseSink rows) throws IOException {
    for (int at = 0; at < sample.size(); at += 3) {
      rows.accept(sample.array(), at, at + 3);
    }
    for (int group = 0; group < sizes.length; group++) {
      long size = sizes[group];
      long crossing = crossings[group];
      if (size != 0 || crossing != 0) {
        int[] row = {group, (int) (size >> 32), (int) size, (int) (crossing >> 32), (int) crossing};
        rows.accept(row, 0, row.length);
      }
    }
  }

  /** Adds a row from a survey of other clauses. */
  public void addFindings(int[] row, int from, int to) {
    if (to - from > 3) {
      sizes[row[from]] += (long) row[from + 1] << 32 | Integer.toUnsignedLong(row[from + 2]);
      crossings[row[from]] += (long) row[from + 3] << 32 | Integer.toUnsignedLong(row[from + 4]);
    } else if (hasRoom()) {
      sample.addAll(row, from, to);
    }
  }

  /** Packs the groups into chunks of that many literals, and rates the result. */
  public Plan plan(long capacity) {
    long piece = Math.min(capacity, Math.max(CACHED_LITERALS, literalCount / MOST_PIECES));
    Plan small =
        rate(new Packing(grouping, sizes, freeCuts(piece / FREE_CUT)::get, capacity, piece));
    return small.rating().keepsClassesWhole()
        ? small
        : rate(new Packing(grouping, sizes, grouping::startsClass, capacity, capacity));
  }

  /** The best cut in each run of those that so few literals cross. */
  private BitSet freeCuts(long most) {
    BitSet cuts = new BitSet();
    long crossing = 0;
    long least = most + 1;
    int best = 0;
    for (int group = 1; group < sizes.length; group++) {
      crossing += crossings[group];
      if (crossing < least || crossing == 0) {
        cuts.set(best, cuts.get(best) && (least > most || least == 0));
        cuts.set(group);
        best = group;
        least = crossing;
      } else if (crossing > most) {
        least = most + 1;
      }
    }
    return cuts;
  }

  private Plan rate(Packing packing) {
    long[] landings = new long[sample.size() / 3];
    for (int i = 0; i < landings.length; i++) {
      int chunk = packing.chunkOf(sample.get(3 * i + 1), (long) sample.get(3 * i + 2) << 32);
      landings[i] = (long) sample.get(3 * i) << 32 | chunk;
    }
    Arrays.sort(landings);
    // Each literal counts as often as it occurs, since the frequent ones make the folds.
    long total = 0;
    for (int start = 0, end; start < landings.length; start = end) {
      int chunks = 1;
      for (end = start + 1; end < landings.length; end++) {
        if (landings[end] >> 32 != landings[start] >> 32) {
          break;
        }
        chunks += landings[end] == landings[end - 1] ? 0 : 1;
      }
      total += (long) chunks * (end - start);
    }
    double spread = landings.length == 0 ? 1 : (double) total / landings.length;
    return new Plan(packing, new PlanRating(grouping.name(), spread, packing.chunks()));
  }
}
