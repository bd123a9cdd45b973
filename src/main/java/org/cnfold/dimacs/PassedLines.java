package org.cnfold.dimacs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.io.ClauseWriter;
import org.cnfold.store.Spool;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** The soft clauses or the XOR lines, which go to the output as they came. */
final class PassedLines implements Closeable {
  private final Spool spool;
  private @Nullable ClauseWriter writer;
  private long clauses;
  private long literals;

  PassedLines(Workspace workspace) {
    spool = new Spool(workspace);
  }

  void addSoft(Weight weight, int[] clause, int from, int to) throws IOException {
    writer().text(weight.text());
    add(" ", clause, from, to);
  }

  void add(String opening, int[] clause, int from, int to) throws IOException {
    writer().text(opening);
    writer().accept(clause, from, to);
    clauses++;
    literals += to - from;
  }

  private ClauseWriter writer() {
    if (writer == null) {
      writer = new ClauseWriter(spool);
    }
    return writer;
  }

  long clauses() {
    return clauses;
  }

  long literals() {
    return literals;
  }

  void copyTo(OutputStream out) throws IOException {
    if (writer != null) {
      writer.flush();
      spool.copyTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
