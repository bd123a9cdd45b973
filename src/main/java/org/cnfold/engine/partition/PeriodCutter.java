package org.cnfold.engine.partition;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cnfold.base.Arithmetic;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.Stretch;

/**
 * Cuts a formula at the same place in each period, so that its chunks are copies of one another.
 */
final class PeriodCutter {
  /** Chunks are doubled only if that leaves this share fewer literals. */
  private static final double LEAST_GAIN = 0.002;

  /** A doubling wins back half of what cuts lose. After a smaller gain, the rest may stay lost. */
  private static final double TOLERABLE_LOSS = 0.008;

  /** Short periods go several to a chunk. That costs little, and gains more than a trial shows. */
  private static final int SHORT = 1 << 17;

  private static final int SEVERAL = 4;

  private final ParallelSweep sweep;
  private final long period;
  private final Capacity capacity;
  private final long bytes;
  // Each starts at its best cut, and has a whole number of periods.
  private final List<Periods.Run> runs = new ArrayList<>();

  /** Finds the best cut in each run's period, within that many bytes. */
  PeriodCutter(ParallelSweep sweep, Periods periods, Capacity capacity, long bytes)
      throws IOException {
    this.sweep = sweep;
    this.capacity = capacity;
    this.bytes = bytes;
    period = periods.period();
    for (Periods.Run run : periods.runs()) {
      long length = run.length();
      long from = run.from() + (bestCut(run.from() + length, length) - run.from()) % length;
      runs.add(new Periods.Run(from, run.to() - (run.to() - from) % length, length));
    }
  }

  private long bestCut(long from, long length) throws IOException {
    int piece = (int) Math.min(length, capacity.most());
    return new Crossings(new Stretch(sweep.store(), from, from + piece), piece).best().orElse(from);
  }

  /**
   * How many periods a chunk should have.
   *
   * @param keepsSize whether cuts between such chunks lose next to nothing
   */
  record Verdict(int periods, boolean keepsSize) {}

  /** Doubles the chunks for as long as a trial shows that fewer cuts leave fewer literals. */
  Verdict tryOut(Trial trial) throws IOException {
    Periods.Run run = Collections.max(runs, Comparator.comparingLong(Periods.Run::literals));
    long length = run.length();
    long most = Math.min(capacity.usual(), run.literals() / 2);
    if (2 * length > most) {
      return new Verdict(1, false);
    }
    int widest = (int) Long.highestOneBit(most / length);
    int fewest =
        period <= SHORT ? (int) Math.min(widest, Arithmetic.ceilDiv(SEVERAL * period, length)) : 1;
    for (int periods = 1; ; periods *= 2) {
      double gain = trial.gainByJoining(chunk(run, periods, 0), chunk(run, periods, 1));
      if (gain <= TOLERABLE_LOSS) {
        return new Verdict(Math.max(fewest, gain < LEAST_GAIN ? periods : 2 * periods), true);
      }
      // Each doubling halves the gain, so it shows early if even the widest chunks lose too much.
      if (gain * 2 * periods / widest > TOLERABLE_LOSS) {
        return new Verdict(widest, false);
      }
    }
  }

  private Stretch chunk(Periods.Run run, int periods, int index) {
    long step = periods * run.length();
    return new Stretch(sweep.store(), run.from() + index * step, run.from() + (index + 1) * step);
  }

  /** Cuts after every period, however large that makes a chunk. */
  Cuts atEachPeriod() {
    Cuts cuts = new Cuts();
    for (Periods.Run run : runs) {
      for (long cut = run.from(); cut <= run.to(); cut += run.length()) {
        if (cut > cuts.last() && cut < sweep.store().literals()) {
          cuts.add(cut);
        }
      }
    }
    cuts.add(sweep.store().literals());
    return cuts;
  }

  /**
   * Cuts after every so many periods. What does not repeat, or is too large, goes by file order.
   */
  Cuts cut(int periods) throws IOException {
    Cuts cuts = new Cuts();
    for (Periods.Run run : runs) {
      long step = periods * run.length();
      // The odd periods come first, so that they are folded while the first of the copies is.
      long from = run.from() + run.literals() % step;
      reach(from, cuts);
      int first = cuts.chunks();
      if (from + step <= run.to()) {
        reach(from + step, cuts);
      }
      for (int chunk = first;
          chunk < cuts.chunks() && cuts.end(chunk) + step <= run.to();
          chunk++) {
        cuts.add(cuts.end(chunk) + step);
      }
    }
    reach(sweep.store().literals(), cuts);
    return cuts;
  }

  private void reach(long end, Cuts cuts) throws IOException {
    if (end - cuts.last() > capacity.most()) {
      FileOrder.cutUpTo(end, cuts, sweep, capacity.usual(), bytes);
    } else if (end > cuts.last()) {
      cuts.add(end);
    }
  }
}
