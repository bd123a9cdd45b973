package org.cnfold.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.cnfold.store.Spool;
import org.cnfold.store.Workspace;

/** A file's comments, and what they mean to model counters and to cnfold. */
final class Comments implements Closeable {
  static final int MOST_MARKERS = 10_000;

  private final Spool kept;
  private final Spool counting;
  private final boolean strip;
  private final List<Marker> markers = new ArrayList<>();
  private int highest;
  private boolean countsAll;
  private boolean countsShown;
  private boolean shows;
  private boolean mentionsMaxSat;

  Comments(Workspace workspace, boolean strip) {
    this.strip = strip;
    kept = new Spool(workspace);
    counting = new Spool(workspace);
  }

  /** Reads the comment at the lexer's position. */
  void read(Lexer lexer) throws IOException {
    String start = lexer.peekLine();
    if (start.regionMatches(true, 0, Marker.OPENING, 0, Marker.OPENING.length())) {
      if (markers.size() == MOST_MARKERS) {
        throw lexer.error("the file was reduced over 10,000 times. Start from the original.");
      }
      markers.add(Marker.read(lexer));
      return;
    }
    mentionsMaxSat |= start.contains("\"nhards\"");
    // Solvers know only the small letter.
    lexer.pass(1);
    long variables = classify(start);
    if (variables >= 0) {
      readCountingLine(lexer, variables);
    } else if (strip) {
      lexer.skipLine();
    } else {
      kept.write('c');
      lexer.copyLine(kept);
      kept.write('\n');
    }
  }

  /** Notes what the line means. Returns how many of its numbers are literals; -1 if ordinary. */
  private long classify(String start) {
    StringTokenizer words = new StringTokenizer(start, " \t\302\240");
    if (words.nextToken().length() > 1 || !words.hasMoreTokens()) {
      return -1;
    }
    String first = words.nextToken();
    String second = words.hasMoreTokens() ? words.nextToken() : " ";
    boolean numbers = Lexer.isDigit(second.charAt(second.length() - 1));
    return switch (first) {
      case "t" -> task(second);
      case "p" -> parameter(second);
      case "ind" -> numbers ? parameter("show") : -1;
      case "red" -> numbers ? Long.MAX_VALUE : -1;
      case "MUST" -> 0;
      default -> -1;
    };
  }

  private long task(String name) {
    countsAll |= name.equals("mc") || name.equals("wmc");
    countsShown |= name.equals("pmc") || name.equals("pwmc") || name.equals("wpmc");
    return name.contains("mc") ? 0 : -1;
  }

  private long parameter(String name) {
    shows |= name.equals("show");
    countsShown |= name.equals("weight");
    return switch (name) {
      case "show", "optshow" -> Long.MAX_VALUE;
      case "weight" -> 1;
      // A header that was commented out.
      case "cnf", "wcnf" -> -1;
      default -> 0;
    };
  }

  private void readCountingLine(Lexer lexer, long variables) throws IOException {
    CountingLine line = new CountingLine(variables);
    line.write('c');
    lexer.copyLine(line);
    line.write('\n');
    if (line.largest > Integer.MAX_VALUE) {
      throw lexer.error("a variable in this comment is above the limit of 2,147,483,647.");
    }
    highest = Math.max(highest, (int) line.largest);
  }

  /** Copies a line of any length, and finds the largest of its first numbers on the way. */
  private final class CountingLine extends OutputStream {
    private long wanted;
    private long value = -1;
    private long largest;

    CountingLine(long wanted) {
      this.wanted = wanted;
    }

    @Override
    public void write(int next) throws IOException {
      kept.write(next);
      if (Lexer.isDigit(next)) {
        value = Math.min(Math.max(value, 0) * 10 + (next - '0'), 1L << 31);
      } else if (value >= 0) {
        largest = wanted > 0 ? Math.max(largest, value) : largest;
        wanted = value == 0 ? 0 : wanted - 1;
        value = -1;
      }
      counting.write(next);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int i = offset; i < offset + length; i++) {
        write(bytes[i]);
      }
    }
  }

  /** The lines to write out: all but the markers, unless they were stripped. */
  Spool kept() {
    return kept;
  }

  /** The lines that model counters read. */
  Spool counting() {
    return counting;
  }

  List<Marker> markers() {
    return markers;
  }

  int highestVariable() {
    return highest;
  }

  boolean countsAllVariables() {
    return countsAll || (countsShown && !shows);
  }

  /** Whether they hold the statistics that open each file of the MaxSAT Evaluations. */
  boolean mentionsMaxSat() {
    return mentionsMaxSat;
  }

  @Override
  public void close() throws IOException {
    try (counting) {
      kept.close();
    }
  }
}
