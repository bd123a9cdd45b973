package org.cnfold.cnf.dimacs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cnfold.base.Spool;
import org.cnfold.base.Workspace;
import org.jspecify.annotations.Nullable;

/** Sorts a file's comments into markers, lines for model counters, and plain ones. */
public final class Comments implements Closeable {
  static final int MOST_MARKERS = 10_000;

  private final Workspace workspace;
  private final Spool plain;
  private final CountingLines counting;
  private final boolean strip;
  private final List<Marker> markers = new ArrayList<>();
  private @Nullable WeightsLine weights;
  private boolean any;
  private boolean belowHeader;
  private final FeatureNames names = new FeatureNames();
  private boolean mentionsMaxSat;
  private long assumptionsLine;
  private long declaredSoft;

  public Comments(Workspace workspace, boolean strip) {
    this.workspace = workspace;
    this.strip = strip;
    plain = new Spool(workspace);
    counting = new CountingLines(workspace);
  }

  /** Has no marker and no plain comment, and the original's lines for counters or none. */
  Comments(Workspace workspace, Comments original, boolean withCounting) {
    this.workspace = workspace;
    strip = false;
    plain = new Spool(workspace);
    counting = withCounting ? original.counting : new CountingLines(workspace);
    weights = withCounting ? original.weights : null;
  }

  public void passHeader() {
    belowHeader = true;
  }

  /** Reads the comment at the lexer's position. */
  public void read(Lexer lexer) throws IOException {
    String start = lexer.peekLine();
    any = true;

    names.add(start);
    if (start.regionMatches(true, 0, Marker.OPENING, 0, Marker.OPENING.length())) {
      if (markers.size() == MOST_MARKERS) {
        throw lexer.error("the file was reduced over 10,000 times. Start from the original.");
      }
      markers.add(Marker.read(lexer));
      return;
    }
    mentionsMaxSat |= start.contains("\"nhards\"");
    if (start.contains("\"nsofts\"")) {
      Matcher count = Pattern.compile("\"nsofts\": *(\\d{1,18})").matcher(start);
      declaredSoft = count.find() ? Long.parseLong(count.group(1)) : declaredSoft;
    }
    assumptionsLine =
        start.strip().equalsIgnoreCase("c assumptions") ? lexer.line() : assumptionsLine;
    CountingLines.Opening opening = counting.openingOf(start);
    if (opening != null) {
      readCandidate(lexer, opening);
    } else if (strip) {
      lexer.skipLine();
    } else {
      copy(lexer, plain);
    }
  }

  private static void copy(Lexer lexer, OutputStream out) throws IOException {
    // Solvers know only the small letter.
    lexer.pass(1);
    out.write('c');
    lexer.copyLine(out);
    out.write('\n');
  }

  // Only its end tells what a line is, and it may be longer than memory.
  private void readCandidate(Lexer lexer, CountingLines.Opening opening) throws IOException {
    Spool line = new Spool(workspace);
    CommentWords words = new CommentWords(line, opening.words, (index, word, variable) -> {});
    copy(lexer, words);
    if (opening == CountingLines.Opening.ALL_WEIGHTS && words.areNumbers() && weights == null) {
      weights = new WeightsLine(line, words.count(), lexer.line(), belowHeader);
      return;
    }
    try (line) {
      if (counting.interpret(opening, words, lexer)) {
        counting.keep(line, opening, words);
      } else if (!strip) {
        line.copyTo(plain);
      }
    }
  }

  /** The lines that mean nothing to any reader; none if they were stripped. */
  public Spool plain() {
    return plain;
  }

  public CountingLines counting() {
    return counting;
  }

  public @Nullable WeightsLine weights() {
    return weights;
  }

  public List<Marker> markers() {
    return markers;
  }

  public boolean isEmpty() {
    return !any;
  }

  /** Whether they hold the statistics that open each file of the MaxSAT Evaluations. */
  public boolean mentionsMaxSat() {
    return mentionsMaxSat;
  }

  /** The line of Boolector's {@code c assumptions}, or 0. */
  public long assumptionsLine() {
    return assumptionsLine;
  }

  /** How many soft clauses those statistics declare, or 0. */
  public long declaredSoft() {
    return declaredSoft;
  }

  /** Whether they name variables as those of a feature model do. */
  public boolean nameFeatures(int variables) {
    return names.areTable(variables);
  }

  /** Whether the comments that are kept hold the statistics of the MaxSAT Evaluations. */
  public boolean keepsMaxSatStatistics() {
    return mentionsMaxSat && !strip;
  }

  @Override
  public void close() throws IOException {
    WeightsLine line = weights;
    try (counting;
        line) {
      plain.close();
    }
  }
}
