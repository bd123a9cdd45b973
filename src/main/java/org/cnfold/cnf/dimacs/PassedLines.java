package org.cnfold.cnf.dimacs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import org.cnfold.base.IntList;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseWriter;
import org.cnfold.cnf.Spill;

/** The soft clauses or the XOR lines, which go to the output as they came. */
final class PassedLines implements Closeable {
  // A row is its kind, its weight if it has one, and its literals. A positive kind is the length of
  // a decimal weight, whose characters follow.
  private static final int WHOLE = 0;
  private static final int XOR = -1;
  private static final int SPACED_XOR = -2;

  private static final int BUFFER_BYTES = 1 << 18;

  private final Spill rows;
  private final IntList row = new IntList();
  private final WeightSum sum = new WeightSum();
  private long literals;
  private long weightless;

  PassedLines(Workspace workspace) {
    rows = new Spill(workspace, 1, BUFFER_BYTES);
  }

  void addSoft(Weight weight, int[] clause, int from, int to) throws IOException {
    String decimal = weight.decimal();
    row.clear();
    if (decimal == null) {
      row.add(WHOLE);
      row.add((int) (weight.whole() >>> 32));
      row.add((int) weight.whole());
    } else {
      row.add(decimal.length());
      decimal.chars().forEach(row::add);
    }
    sum.add(weight);
    weightless += weight.isZero() ? 1 : 0;
    finishRow(clause, from, to);
  }

  void addXor(boolean spaced, int[] clause, int from, int to) throws IOException {
    row.clear();
    row.add(spaced ? SPACED_XOR : XOR);
    finishRow(clause, from, to);
  }

  private void finishRow(int[] clause, int from, int to) throws IOException {
    row.addAll(clause, from, to);
    rows.add(0, row.array(), 0, row.size());
    literals += to - from;
  }

  long clauses() {
    return rows.clauses(0);
  }

  long literals() {
    return literals;
  }

  /** The soft clauses of weight 0. */
  long weightless() {
    return weightless;
  }

  BigDecimal totalWeight() {
    return sum.value();
  }

  void forEach(PassedSink sink) throws IOException {
    if (clauses() == 0) {
      return;
    }
    ClauseSink each =
        (ints, from, to) -> {
          if (ints[from] < WHOLE) {
            sink.xor(ints, from + 1, to);
          } else {
            sink.soft(weightAt(ints, from), ints, literalsAt(ints, from), to);
          }
        };
    rows.bucket(0).forEach(each);
  }

  void forEachRow(ClauseSink sink) throws IOException {
    if (clauses() > 0) {
      rows.bucket(0).forEach((ints, from, to) -> sink.accept(ints, literalsAt(ints, from), to));
    }
  }

  private static Weight weightAt(int[] ints, int at) {
    return ints[at] == WHOLE
        ? Weight.of((long) ints[at + 1] << 32 | Integer.toUnsignedLong(ints[at + 2]))
        : new Weight(0, new String(ints, at + 1, ints[at]));
  }

  private static int literalsAt(int[] ints, int at) {
    return at + 1 + (ints[at] == WHOLE ? 2 : Math.max(0, ints[at]));
  }

  void copyTo(OutputStream out) throws IOException {
    copyTo(out, true);
  }

  void copyTo(OutputStream out, boolean withWeightless) throws IOException {
    if (clauses() == 0) {
      return;
    }
    ClauseWriter writer = new ClauseWriter(out);
    ClauseSink each =
        (ints, from, to) -> {
          if (ints[from] < WHOLE) {
            writer.text(ints[from] == XOR ? "x" : "x ");
            writer.accept(ints, from + 1, to);
            return;
          }
          Weight weight = weightAt(ints, from);
          if (withWeightless || !weight.isZero()) {
            writer.text(weight.text());
            writer.text(" ");
            writer.accept(ints, literalsAt(ints, from), to);
          }
        };
    rows.bucket(0).forEach(each);
    writer.drain();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
