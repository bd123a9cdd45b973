package org.cnfold.simplify;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.Numbering;
import org.jspecify.annotations.Nullable;

/**
 * Writes down what becomes of clauses: witnesses for the map, and steps for a proof. It takes dense
 * literals if it has a numbering, and otherwise those of DIMACS. A failure to write is unchecked,
 * since every step of every technique could meet it.
 */
final class Journal {
  private static final int BATCH_INTS = 1 << 14;

  private final @Nullable Numbering numbering;
  private final ClauseSink sink;
  private final JournalRow.Detail detail;
  private final boolean steps;
  private final boolean hints;
  private final Clauses rows;
  private final int[] pair = new int[2];

  Journal(JournalRow.Detail detail, ClauseSink sink) {
    this(null, detail, sink, new Clauses());
  }

  private Journal(
      @Nullable Numbering numbering, JournalRow.Detail detail, ClauseSink sink, Clauses rows) {
    this.numbering = numbering;
    this.detail = detail;
    this.sink = sink;
    this.rows = rows;
    steps = detail != JournalRow.Detail.WITNESSES;
    hints = detail == JournalRow.Detail.HINTS;
  }

  /** The same journal, for dense literals. */
  Journal under(Numbering dense) {
    return new Journal(dense, detail, sink, rows);
  }

  /** Whether anyone reads the steps of a proof. */
  boolean proves() {
    return steps;
  }

  /** A clause that holds the witness, which is to be made true if the clause is false. */
  void witness(int witness, int[] literals, int from, int to) {
    rows.addLiteral(JournalRow.WITNESS);
    rows.addLiteral(named(witness));
    for (int i = from; i < to; i++) {
      if (literals[i] != witness) {
        rows.addLiteral(named(literals[i]));
      }
    }
    endRow();
  }

  /** The same for a binary clause or, if the two are equal, a unit. */
  void witness(int witness, int other) {
    witness(witness, pair, 0, fill(witness, other));
  }

  /** Names a clause that is unit or false once the next addition and earlier hints are assumed. */
  void hint(int[] literals, int from, int to) {
    if (hints) {
      write(JournalRow.HINT, literals, from, to);
    }
  }

  void hint(int one, int other) {
    hint(pair, 0, fill(one, other));
  }

  void add(int[] literals, int from, int to) {
    if (steps) {
      write(JournalRow.ADD, literals, from, to);
    }
  }

  void add(int one, int other) {
    add(pair, 0, fill(one, other));
  }

  void delete(int[] literals, int from, int to) {
    // Units stay in a proof: other chunks rely on them, and drat-trim would keep them anyway.
    if (steps && to - from > 1) {
      write(JournalRow.DELETE, literals, from, to);
    }
  }

  void delete(int one, int other) {
    delete(pair, 0, fill(one, other));
  }

  private int fill(int one, int other) {
    pair[0] = one;
    pair[1] = other;
    return one == other ? 1 : 2;
  }

  private void write(int kind, int[] literals, int from, int to) {
    rows.addLiteral(kind);
    for (int i = from; i < to; i++) {
      rows.addLiteral(named(literals[i]));
    }
    endRow();
  }

  private int named(int literal) {
    return numbering == null ? literal : numbering.literalOf(literal);
  }

  private void endRow() {
    rows.endClause();
    if (rows.literalCount() >= BATCH_INTS) {
      flush();
    }
  }

  void flush() {
    try {
      sink.acceptAll(rows);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    rows.clear();
  }
}
