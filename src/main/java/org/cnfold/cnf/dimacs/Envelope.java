package org.cnfold.cnf.dimacs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.io.ByteCount;
import org.jspecify.annotations.Nullable;

/** Everything in a formula's file but the clauses that can be folded, kept in bounded memory. */
public final class Envelope implements Closeable {
  // The parser fills these in.
  final Comments comments;
  final Prefix prefix;
  final PassedLines passed;
  @Nullable Header header;
  Dialect dialect = Dialect.CNF;
  int declaredVariables;
  int seenVariables;
  long clauses;
  long literals;
  ByteCount bytes = ByteCount.NONE;

  Envelope(Workspace workspace, boolean stripComments) {
    comments = new Comments(workspace, stripComments);
    prefix = new Prefix(workspace);
    passed = new PassedLines(workspace);
  }

  /** The same formula's, with other comments and another prefix. */
  Envelope(Envelope original, Comments comments, Prefix prefix) {
    this.comments = comments;
    this.prefix = prefix;
    passed = original.passed;
    header = original.header;
    dialect = original.dialect;
    declaredVariables = original.variables();
  }

  /** The envelope of plain clauses that came from memory. */
  public static Envelope plain(int variables) {
    // Nothing is ever added, so the workspace stays unused.
    Envelope envelope = new Envelope(new Workspace(null), true);
    envelope.declaredVariables = variables;
    return envelope;
  }

  /** Once all is read, given the highest variable of the clauses. */
  void countVariables(int highest) {
    seenVariables = Math.max(seenVariables, Math.max(highest, prefix.highestVariable()));
    List<Marker> markers = comments.markers();
    if (header != null) {
      declaredVariables = header.variables();
    } else if (!markers.isEmpty() && !markers.get(0).isSimplified()) {
      declaredVariables = markers.get(0).lastOriginal();
    }
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The highest variable that is declared or is seen anywhere, counting lines included. */
  public int variables() {
    return Math.max(
        Math.max(declaredVariables, seenVariables), comments.counting().highestVariable());
  }

  /** Whether there is a header that a strict solver would refuse. */
  public boolean hasFalseHeader() {
    return header != null
        && (header.clauses() != clauses + passedClauses() || header.variables() < seenVariables);
  }

  /** The clauses that the sink got. */
  public long clauses() {
    return clauses;
  }

  /** The literals that the sink got. */
  public long literals() {
    return literals;
  }

  /** What was read. */
  public ByteCount bytes() {
    return bytes;
  }

  /** The soft clauses and XOR lines. */
  public long passedClauses() {
    return passed.clauses();
  }

  /** The literals of soft clauses and XOR lines. */
  public long passedLiterals() {
    return passed.literals();
  }

  /**
   * What shows that the count over all variables matters, as a clause of a sentence.
   *
   * @param byNames whether a table of names is enough
   */
  public Optional<String> reasonToKeepCount(boolean byNames) {
    if (comments.counting().countsAllVariables() || hasWeightsLine()) {
      return Optional.of("asks for a model count");
    }
    if (byNames && dialect == Dialect.CNF && namesFeatures()) {
      return Optional.of("names its variables as a feature model does");
    }
    boolean wasKept = !comments.markers().isEmpty() && comments.markers().get(0).keepsCount();
    return wasKept ? Optional.of("was reduced with its count kept") : Optional.empty();
  }

  public CountingLines countingLines() {
    return comments.counting();
  }

  /** Whether its comments have a table of names, as those of a feature model do. */
  public boolean namesFeatures() {
    return comments.nameFeatures(variables());
  }

  private boolean hasWeightsLine() {
    return comments.weights() != null && dialect == Dialect.CNF;
  }

  /** Whether there is a {@link WeightsLine} that fits the formula. */
  boolean weighsAllVariables() {
    WeightsLine weights = comments.weights();
    return weights != null && dialect == Dialect.CNF && weights.covers(variables());
  }

  /** Whether the comments mean the same, and need no warning, when they are read apart. */
  public boolean hasMovableComments() {
    return comments.weights() == null;
  }

  /** The markers in file order, so the latest reduction comes first. */
  public List<Marker> markers() {
    return List.copyOf(comments.markers());
  }

  /** Gives the sink the soft clauses or the XOR lines, as they were read. */
  public void forEachPassed(PassedSink sink) throws IOException {
    passed.forEach(sink);
  }

  /** The literals of each soft clause or XOR line. */
  public ClauseSource passedLiteralRows() {
    return passed::forEachRow;
  }

  /** Gives the reader the comments that name variables. */
  public void readNames(NamingComments.Reader reader) throws IOException {
    comments.plain().copyTo(new NamingComments(reader));
  }

  /** Writes a piece's markers and comments, so that those of all pieces can be read as one. */
  public void writeComments(OutputStream out) throws IOException {
    for (Marker marker : comments.markers()) {
      out.write(marker.line().concat("\n").getBytes(StandardCharsets.US_ASCII));
    }
    comments.plain().copyTo(out);
    comments.counting().copyTo(out);
  }

  /** The count in the header, or 0. */
  public int declaredVariables() {
    return declaredVariables;
  }

  /** The highest variable outside comments. */
  public int seenVariables() {
    return seenVariables;
  }

  /** The header's top weight; empty if there is none. */
  String top() {
    return header == null ? "" : header.topText();
  }

  /** How this, a reduced file's envelope, differs in meaning from its original's. */
  public Optional<String> differenceFrom(Envelope original) throws IOException {
    return Optional.ofNullable(new EnvelopeComparison(original, this).difference());
  }

  @Override
  public void close() throws IOException {
    try (prefix;
        passed) {
      comments.close();
    }
  }
}
