package org.cnfold.fold;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cnfold.base.Hashing;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Stretch;
import org.cnfold.engine.Border;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkTask;
import org.cnfold.engine.Sampler;

/**
 * Estimates what a task could save of a whole formula, were it one chunk. It draws clauses as
 * seeds, runs the task on their neighbourhood, and counts the seeds that change.
 */
public record Prospect(ChunkTask task, Sampler sampler) {
  /** A saving of 1% changes ten of so many at least. */
  private static final int SEEDS = 1 << 10;

  private static final int GLIMPSES = 8;
  private static final int GLIMPSE_LITERALS = 1 << 13;

  private static final int MOST_LITERALS = 1 << 19;

  /** A larger share of the formula would cost too much of the pass that it is to spare. */
  private static final int MOST_SHARE = 8;

  /** The share of literals. Empty if it is plainly {@code enough}, or if no sample can tell. */
  public OptionalDouble estimate(double enough) throws IOException {
    if (showsAtAGlimpse(enough)) {
      return OptionalDouble.empty();
    }
    long literals = sampler.store().literals();
    int most =
        (int)
            Math.min(
                Math.min(MOST_LITERALS, literals / MOST_SHARE),
                sampler.bytes() / task.footprint().bytes(1, 1));
    Clauses seeds = drawSeeds(most / MOST_SHARE);
    Optional<Clauses> sample =
        seeds.size() < SEEDS ? Optional.empty() : Neighbourhood.of(seeds, sampler, most);
    return sample.isEmpty() ? OptionalDouble.empty() : judge(seeds, sample.get());
  }

  /** Most formulas that fold show it in a few short stretches, which takes no sweep. */
  private boolean showsAtAGlimpse(double enough) throws IOException {
    double share = 0;
    long stride = sampler.store().literals() / GLIMPSES;
    for (int glimpse = 0; glimpse < GLIMPSES && share < enough; glimpse++) {
      long from = glimpse * stride + stride / 2;
      Clauses stretch = new Clauses();
      new Stretch(sampler.store(), from, from + GLIMPSE_LITERALS).addShortTo(stretch);

      int before = stretch.literalCount();
      share +=
          (before - sampler.run(task, stretch, Border.none()).clauses().literalCount())
              / (double) (GLIMPSES * GLIMPSE_LITERALS);
    }
    return share >= enough;
  }

  /**
   * One from each equal part of the literals, so long clauses count more. Stops at {@code most}.
   */
  private Clauses drawSeeds(int most) throws IOException {
    ClauseStore store = sampler.store();
    ClauseStore.BlockReader reader = store.reader();
    long stride = store.literals() / SEEDS;
    Clauses seeds = new Clauses();
    Clauses clauses = new Clauses();
    for (int seed = 0, block = -1; seed < SEEDS && seeds.literalCount() <= most; seed++) {
      long at = seed * stride + Long.remainderUnsigned(Hashing.mix(seed + 1), stride);
      int holder = store.blockAt(at);
      clauses = holder == block ? clauses : reader.read(holder);
      block = holder;
      int clause = clauses.clauseAt((int) (at - store.literalsBefore(block)));
      seeds.addAll(clauses, clause, clause + 1);
      sampler.sweep().monitor().advance(0);
    }
    return seeds;
  }

  /** Each changed seed stands for clauses that shrink as the sample's changed ones do. */
  private OptionalDouble judge(Clauses seeds, Clauses sample) throws IOException {
    Clauses copy = sample.copy();
    ChunkResult result = sampler.run(task, copy, Border.none());
    if (result.exhausted()) {
      return OptionalDouble.empty();
    }
    long[] lost = lostFrom(sample, result.clauses());
    long changed = 0;
    for (int clause = 0; clause < sample.size(); clause++) {
      changed +=
          Arrays.binarySearch(lost, Neighbourhood.hashOf(sample, clause)) >= 0
              ? sample.length(clause)
              : 0;
    }
    int hits = 0;
    for (int seed = 0; seed < seeds.size(); seed++) {
      hits += Arrays.binarySearch(lost, Neighbourhood.hashOf(seeds, seed)) >= 0 ? 1 : 0;
    }
    double saved = sample.literalCount() - result.clauses().literalCount();
    return OptionalDouble.of(saved / Math.max(1, changed) * hits / SEEDS);
  }

  /** The sorted hashes of the clauses that are there less often afterwards. */
  private static long[] lostFrom(Clauses before, Clauses after) {
    long[] hashes = sortedHashes(before);
    long[] left = sortedHashes(after);
    int lost = 0;
    for (int i = 0, at = 0; i < hashes.length; i++) {
      while (at < left.length && left[at] < hashes[i]) {
        at++;
      }
      if (at < left.length && left[at] == hashes[i]) {
        at++;
      } else {
        hashes[lost++] = hashes[i];
      }
    }
    return Arrays.copyOf(hashes, lost);
  }

  private static long[] sortedHashes(Clauses clauses) {
    long[] hashes = new long[clauses.size()];
    Arrays.setAll(hashes, clause -> Neighbourhood.hashOf(clauses, clause));
    Arrays.sort(hashes);
    return hashes;
  }
}
