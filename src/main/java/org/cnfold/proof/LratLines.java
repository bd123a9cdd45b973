package org.cnfold.proof;

import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.io.ClauseWriter;

/** The text of LRAT. Deletions that follow one another share a line. */
final class LratLines {
  /** Checkers read a line whole. */
  private static final int DELETIONS_A_LINE = 1 << 10;

  private final ClauseWriter out;
  private int deletions;

  LratLines(OutputStream stream) {
    out = new ClauseWriter(stream);
  }

  /** Starts a step, whose pivot is the clause's last literal. Its hints and its end follow. */
  void add(long number, int[] literals, int from, int to) throws IOException {
    endDeletions();
    hint(number);
    if (from < to) {
      out.literal(literals[to - 1]);
    }
    for (int i = from; i < to - 1; i++) {
      out.literal(literals[i]);
    }
    out.literal(0);
  }

  /** A clause's number, negated where the step's clause is resolved with it. */
  void hint(long number) throws IOException {
    if (Math.abs(number) <= Integer.MAX_VALUE) {
      out.literal((int) number);
    } else {
      out.text(number + " ");
    }
  }

  void end() throws IOException {
    out.text("0\n");
  }

  /** {@code latest} is the number of the latest step. */
  void delete(long latest, long number) throws IOException {
    if (deletions == 0) {
      hint(latest);
      out.text("d ");
    }
    hint(number);
    if (++deletions == DELETIONS_A_LINE) {
      endDeletions();
    }
  }

  private void endDeletions() throws IOException {
    if (deletions > 0) {
      end();
      deletions = 0;
    }
  }

  void flush() throws IOException {
    endDeletions();
    out.flush();
  }
}
