package org.cnfold.engine.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cnfold.base.Arithmetic;

/**
 * Where a file seems to repeat itself, as a plan does for each step. It only guides the cuts:
 * chunks are compared in full before one stands for another.
 *
 * @param period the commonest, in literals
 * @param runs in their order, and apart
 */
public record Periods(long period, List<Run> runs) {
  private static final int LEAST_LENGTH = 1 << 16;
  private static final int MOST_CHUNKS = 1 << 14;
  private static final int CANDIDATES = 6;
  private static final int FEWEST_PERIODS = 4;

  /** A run reaches at most this many usual spacings beyond its outermost anchors. */
  private static final int SLACK = 16;

  /** A step that changes now and then, as when a counter overflows, keeps within this share. */
  private static final int DRIFT = 16;

  /**
   * A range of literals in which each period is like the last.
   *
   * @param length the literals of as many periods as make a chunk worth its overhead
   */
  public record Run(long from, long to, long length) {
    long literals() {
      return to - from;
    }

    private Run outside(Run other) {
      return other.from <= from
          ? new Run(Math.max(from, other.to), to, length)
          : new Run(from, Math.min(to, other.from), length);
    }
  }

  /** The anchors that repeat after {@code length} literals, which is a multiple of the period. */
  private record Candidate(long period, long length, BitSet repeated) {}

  /** Empty unless runs of periods make up most of a formula of that many literals. */
  public static Optional<Periods> find(Anchors anchors, long literals) {
    List<Candidate> candidates = candidatesOf(anchors, literals);
    long period = candidates.isEmpty() ? 0 : candidates.get(0).period();
    List<Run> runs = new ArrayList<>();
    BitSet repeated = new BitSet();
    for (Candidate candidate : candidates) {
      if (Math.abs(candidate.period() - period) <= period / DRIFT) {
        repeated.or(candidate.repeated());
        addRuns(anchors, candidate, literals, runs);
      }
    }
    runs.sort(Comparator.comparingLong(Run::from));
    Periods found = new Periods(period, runs);
    return repeated.cardinality() <= anchors.size() / 2 || found.literals() < literals / 2
        ? Optional.empty()
        : Optional.of(found);
  }

  /** The one with the most repeats comes first. */
  private static List<Candidate> candidatesOf(Anchors anchors, long literals) {
    long least = Math.max(LEAST_LENGTH, literals / MOST_CHUNKS);
    List<Candidate> candidates = new ArrayList<>();
    for (long period : anchors.commonestDistances(CANDIDATES)) {
      long length = Arithmetic.ceilDiv(least, period) * period;
      candidates.add(new Candidate(period, length, anchors.repeatedAfter(length)));
    }
    candidates.sort(Comparator.comparingInt(candidate -> -candidate.repeated().cardinality()));
    return candidates;
  }

  /** Whatever is inserted shifts all that follows, so no anchor repeats for a whole period. */
  private static void addRuns(Anchors anchors, Candidate candidate, long literals, List<Run> runs) {
    BitSet repeated = candidate.repeated();
    long length = candidate.length();
    long slack = Math.min(length / 4, SLACK * anchors.spacing());
    for (int first = repeated.nextSetBit(0); first >= 0; ) {
      int last = first;
      int next = repeated.nextSetBit(first + 1);
      while (next >= 0 && anchors.position(next) - anchors.position(last) <= length) {
        last = next;
        next = repeated.nextSetBit(next + 1);
      }
      Run run =
          new Run(
              Math.max(0, anchors.position(first) - length - slack),
              Math.min(literals, anchors.position(last) + slack),
              length);
      for (Run taken : runs) {
        run = run.outside(taken);
      }
      if (run.literals() >= FEWEST_PERIODS * length) {
        runs.add(run);
      }
      first = next;
    }
  }

  /** The greatest length of a run's periods. */
  public long length() {
    long most = 0;
    for (Run run : runs) {
      most = Math.max(most, run.length());
    }
    return most;
  }

  private long literals() {
    long sum = 0;
    for (Run run : runs) {
      sum += run.literals();
    }
    return sum;
  }
}
