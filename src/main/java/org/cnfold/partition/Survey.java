package org.cnfold.partition;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import org.cnfold.core.ClauseSink;
import org.cnfold.core.Hashing;
import org.cnfold.core.IntList;

/** Measures a grouping in one sweep: each group's size, and where a sample of literals lands. */
public final class Survey implements ClauseSink, Serializable {
  private static final long serialVersionUID = 1;

  private static final int SAMPLE = 1 << 16;

  private final Grouping grouping;
  private final long[] sizes;
  private final long sampledBelow;

  // An occurrence is three ints: the literal, its group and the top of its clause's hash.
  private final IntList sample = new IntList();

  /** Prepares for a formula of that many literals. */
  public Survey(Grouping grouping, long literals) {
    this.grouping = grouping;
    sizes = new long[grouping.groups()];
    sampledBelow = (1L << 32) / (literals / SAMPLE + 1);
  }

  @Override
  public void accept(int[] literals, int from, int to) {
    if (from == to) {
      return;
    }
    int group = grouping.groupOf(literals, from, to);
    sizes[group] += to - from;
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

  /** Writes what it has found as rows for {@link #addFindings}: the sample, then each size. */
  public void writeFindings(ClauseSink rows) throws IOException {
    for (int at = 0; at < sample.size(); at += 3) {
      rows.accept(sample.array(), at, at + 3);
    }
    for (int group = 0; group < sizes.length; group++) {
      for (long left = sizes[group]; left > 0; left -= Integer.MAX_VALUE) {
        rows.accept(new int[] {group, (int) Math.min(left, Integer.MAX_VALUE)}, 0, 2);
      }
    }
  }

  /** Adds a row from a survey of other clauses. */
  public void addFindings(int[] row, int from, int to) {
    if (to - from == 2) {
      sizes[row[from]] += row[from + 1];
    } else if (hasRoom()) {
      sample.addAll(row, from, to);
    }
  }

  /** Packs the groups into chunks of that many literals, and rates the result. */
  public Plan plan(long capacity) {
    Packing packing = new Packing(grouping, sizes, capacity);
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
    return new Plan(packing, landings.length == 0 ? 1 : (double) total / landings.length);
  }
}
