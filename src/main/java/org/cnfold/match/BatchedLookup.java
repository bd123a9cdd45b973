package org.cnfold.match;

import java.io.IOException;
import org.cnfold.clause.Arithmetic;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Hashing;
import org.cnfold.clause.IntList;
import org.cnfold.message.Monitor;
import org.cnfold.store.ScratchSpace;
import org.cnfold.store.Spill;

/**
 * Serves a job that needs {@link ClauseNumbers} for more clauses than fit in memory.
 *
 * <p>The job runs twice, and must make the same calls both times. The dry run's calls are sorted by
 * a hash of their clause into parts, and each part is played against a table. The second run gets
 * the replies.
 */
public final class BatchedLookup {
  // A call is a row: its kind, its number or else its place among the questions, and the clause.
  private static final int PUT = 0;
  private static final int GET = 1;
  private static final int TAKE = 2;
  private static final int HEADER = 3;
  private static final int LOW_BITS = 30;
  private static final int PART_INTS = 1 << 18;
  private static final int BLOCK_INTS = 1 << 12;

  private final ScratchSpace space;
  private final Spill calls;
  private final IntList row = new IntList();
  private long questions;

  /** Work that looks clauses up. */
  @FunctionalInterface
  public interface Job {
    /** In the dry run every reply is {@link ClauseNumbers#ABSENT}, and nothing may be written. */
    void run(ClauseNumbers numbers, boolean dryRun) throws IOException;
  }

  private BatchedLookup(ScratchSpace space, long expectedInts) {
    this.space = space;
    int bufferInts = space.ints(8);
    int parts = Arithmetic.clamp(expectedInts / PART_INTS, 1, Math.max(1, bufferInts / BLOCK_INTS));
    calls = new Spill(space.workspace(), parts, (long) bufferInts * Integer.BYTES);
  }

  /** {@code expectedInts} is about the literals in all calls, and only sets the number of parts. */
  public static void run(ScratchSpace space, Monitor monitor, long expectedInts, Job job)
      throws IOException {
    BatchedLookup lookup = new BatchedLookup(space, expectedInts);
    try (Replies replies = lookup.prepareReplies(job, monitor)) {
      job.run(replies, false);
    }
  }

  // After a failure the workspace closes the replies' file.
  private Replies prepareReplies(Job job, Monitor monitor) throws IOException {
    try (calls) {
      job.run(new DryRun(), true);
      Replies replies = new Replies(space, questions);
      for (int part = 0; part < calls.buckets(); part++) {
        play(part, 0, 0, replies, monitor);
      }
      return replies;
    }
  }

  /** Plays the calls whose hash ends in those bits, or else each half of them. */
  private void play(int part, int bits, long ending, Replies replies, Monitor monitor)
      throws IOException {
    if (!tryToPlay(part, bits, ending, replies, monitor)) {
      play(part, bits + 1, ending, replies, monitor);
      play(part, bits + 1, ending | 1L << bits, replies, monitor);
    }
  }

  private boolean tryToPlay(int part, int bits, long ending, Replies replies, Monitor monitor)
      throws IOException {
    NumberTable table = new NumberTable();
    for (Spill.Cursor cursor = calls.cursor(part); cursor.advance(); monitor.advance(0)) {
      Clauses batch = cursor.batch();
      for (int call = 0; call < batch.size(); call++) {
        int from = batch.start(call);
        int to = batch.end(call);
        if (bits == 0
            || (Hashing.of(batch.array(), from + HEADER, to) & (1L << bits) - 1) == ending) {
          playCall(batch.array(), from, to, table, replies);
        }
        if (table.size() > 1 && table.ints() > space.ints(4) && bits < Integer.SIZE) {
          return false;
        }
      }
    }
    return true;
  }

  private static void playCall(int[] ints, int from, int to, NumberTable table, Replies replies)
      throws IOException {
    long value = join(ints, from + 1);
    switch (ints[from]) {
      case PUT -> table.put(ints, from + HEADER, to, value);
      case GET -> replies.set(value, table.get(ints, from + HEADER, to));
      default -> replies.set(value, table.take(ints, from + HEADER, to));
    }
  }

  /** Appends a long as two ints, both small for a small one, which a spill packs well. */
  static void split(long value, IntList row) {
    row.add((int) (value >> LOW_BITS));
    row.add((int) value & (1 << LOW_BITS) - 1);
  }

  static long join(int[] ints, int at) {
    return (long) ints[at] << LOW_BITS | ints[at + 1];
  }

  private final class DryRun implements ClauseNumbers {
    @Override
    public void put(int[] literals, int from, int to, long number) throws IOException {
      note(PUT, number, literals, from, to);
    }

    @Override
    public long get(int[] literals, int from, int to) throws IOException {
      return note(GET, questions++, literals, from, to);
    }

    @Override
    public long take(int[] literals, int from, int to) throws IOException {
      return note(TAKE, questions++, literals, from, to);
    }

    private long note(int kind, long value, int[] literals, int from, int to) throws IOException {
      row.clear();
      row.add(kind);
      split(value, row);
      row.addAll(literals, from, to);
      calls.add(
          Hashing.below(Hashing.of(literals, from, to), calls.buckets()),
          row.array(),
          0,
          row.size());
      return ABSENT;
    }
  }
}
