package org.cnfold.cnf.dimacs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseWriter;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;

/** Writes strict DIMACS in the input's dialect: comments, a true header, one clause a line. */
public final class FormulaWriter implements ClauseSink {
  /** A block with more literals is written as it goes, so that its text is never held. */
  private static final int MOST_HELD = 1 << 17;

  private final OutputStream out;
  private final ClauseWriter writer;
  private final Envelope envelope;
  private final List<Marker> markers;
  private final int variables;
  private final long clauses;
  private final Layout layout;
  private final Dialect dialect;
  private boolean begun;
  private long written;

  /**
   * It must get that many clauses. A marker beyond the envelope's own is a new reduction's, whose
   * fresh variables join any prefix.
   */
  public FormulaWriter(
      OutputStream out,
      Envelope envelope,
      List<Marker> markers,
      int variables,
      long clauses,
      Layout layout) {
    this.out = out;
    this.envelope = envelope;
    this.markers = markers;
    this.variables = variables;
    this.clauses = clauses;
    this.layout = layout;
    dialect = layout.dialectOf(envelope);
    writer = new ClauseWriter(out, layout.clauseOpening(envelope));
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    writeHead();
    written++;
    writer.accept(literals, from, to);
  }

  @Override
  public void acceptAll(Clauses batch) throws IOException {
    writeHead();
    written += batch.size();
    writer.acceptAll(batch);
  }

  /** Takes all the clauses of a store, and makes their text on the sweep's threads. */
  public void acceptAll(ParallelSweep sweep) throws IOException {
    sweep.runWhile(() -> true, this::newPrinter);
  }

  private ParallelSweep.Worker newPrinter() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ClauseWriter printer = new ClauseWriter(text, layout.clauseOpening(envelope));
    return (block, batch) -> {
      text.reset();
      if (batch.literalCount() > MOST_HELD) {
        return () -> acceptAll(batch);
      }
      printer.acceptAll(batch);
      printer.drain();
      return () -> acceptText(text, batch.size());
    };
  }

  private void acceptText(ByteArrayOutputStream lines, int count) throws IOException {
    writeHead();
    written += count;
    writer.drain();
    lines.writeTo(out);
  }

  /** Writes the rest, and flushes the stream, which stays open. */
  public void finish() throws IOException {
    if (written != clauses) {
      throw new IllegalStateException(
          clauses + " clauses were announced, but " + written + " came");
    }
    writeHead();
    writeTail();
  }

  /**
   * Writes all that precedes the clauses, once. Only those who write the clauses apart need call
   * it.
   */
  public void writeHead() throws IOException {
    if (begun) {
      return;
    }
    begun = true;
    if (layout.forSolver()) {
      writeHeader();
    } else {
      writeHeaderAndComments();
    }
    if (envelope.dialect() == Dialect.QDIMACS) {
      boolean reduces =
          markers.size() > envelope.markers().size() && !markers.get(0).isSimplified();
      envelope.prefix.write(
          writer, reduces ? markers.get(0).firstFresh() : Long.MAX_VALUE, variables);
    }
    writer.flush();
  }

  private void writeHeaderAndComments() throws IOException {
    writeMarkers();
    writer.drain();
    envelope.comments.plain().copyTo(out);
    // Counters read their lines only below the header, where QDIMACS allows no comment.
    boolean countingBelow = dialect == Dialect.CNF;
    writeCounting(false, !countingBelow);
    if (dialect != Dialect.WCNF || needsStatistics()) {
      writeHeader();
    }
    writeCounting(true, countingBelow);
  }

  /** Whether WCNF would otherwise have nothing that tells it from CNF, under any name. */
  private boolean needsStatistics() {
    return clauses == 0 && markers.isEmpty() && !envelope.comments.keepsMaxSatStatistics();
  }

  /** Writes all that follows the clauses. Only those who write the clauses apart need call it. */
  public void writeTail() throws IOException {
    writer.drain();
    envelope.passed.copyTo(out, !layout.forSolver());
    out.flush();
  }

  private void writeCounting(boolean belowHeader, boolean withLines) throws IOException {
    writer.drain();
    if (withLines) {
      envelope.comments.counting().copyTo(out);
    }
    WeightsLine weights = envelope.comments.weights();
    if (weights == null
        || belowHeader != (weights.isBelowHeader() && envelope.dialect() == Dialect.CNF)) {
      return;
    }
    if (envelope.weighsAllVariables()) {
      weights.writeFor(variables, out);
    } else {
      weights.copyTo(out);
    }
  }

  private void writeMarkers() throws IOException {
    for (Marker each : markers) {
      writer.text(each.line());
      writer.text("\n");
    }
  }

  private void writeHeader() throws IOException {
    long passed =
        envelope.passedClauses() - (layout.forSolver() ? envelope.passed.weightless() : 0);
    if (dialect == Dialect.WCNF) {
      // With no header, only the MaxSAT Evaluation's statistics tell soft clauses from CNF.
      writer.text("c wcnf {\"nhards\": " + clauses + ", \"nsofts\": " + passed + "}\n");
      return;
    }
    writer.text(dialect == Dialect.OLD_WCNF ? "p wcnf " : "p cnf ");
    writer.literal(variables);
    writer.text(Long.toString(clauses + passed));
    String top = layout.topOf(envelope);
    if (!top.isEmpty()) {
      writer.text(" ");
      writer.text(top);
    }
    writer.text("\n");
  }
}
