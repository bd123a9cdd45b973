package org.cnfold.dimacs.comment;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.StringTokenizer;
import org.cnfold.dimacs.scan.Lexer;
import org.cnfold.message.BadInputException;
import org.cnfold.store.Spool;
import org.cnfold.store.Workspace;
import org.jspecify.annotations.Nullable;

/** The comments that model counters read, and what they ask for. */
public final class CountingLines implements Closeable {
  private final Spool lines;

  // Files from earlier releases have these among the plain comments. For those to verify, the
  // order between the two spools must not count.
  private final Spool rareLines;

  private int highest;
  private long highestLine;
  private boolean countsAll;
  private boolean countsShown;
  private boolean shows;

  /** What a comment's first words promise. */
  enum Opening {
    TASK(2),
    SHOW(3),
    OPTIONAL_SHOW(3),
    WEIGHT(3),
    INDEPENDENT(2),
    REDUNDANT(2),
    MAXIMISED(2),
    ALL_WEIGHTS(2),
    OTHER(2);

    final int words;

    Opening(int words) {
      this.words = words;
    }

    boolean isList() {
      return this == SHOW || this == OPTIONAL_SHOW || this == INDEPENDENT || this == REDUNDANT;
    }
  }

  CountingLines(Workspace workspace) {
    lines = new Spool(workspace);
    rareLines = new Spool(workspace);
  }

  /** The opening of a comment that starts so; null if it is plain. Notes any task. */
  @Nullable Opening openingOf(String start) {
    StringTokenizer words = new StringTokenizer(start, " \t\302\240");
    if (words.nextToken().length() > 1 || !words.hasMoreTokens()) {
      return null;
    }
    String first = words.nextToken();
    String second = words.hasMoreTokens() ? words.nextToken() : "";
    return switch (first) {
      case "t" -> task(second);
      case "p" -> parameter(second);
      case "ind" -> Opening.INDEPENDENT;
      case "red" -> Opening.REDUNDANT;
      case "max" -> Opening.MAXIMISED;
      case "weights" -> Opening.ALL_WEIGHTS;
      case "MUST" -> second.equals("MULTIPLY") ? Opening.OTHER : null;
      default -> null;
    };
  }

  private @Nullable Opening task(String name) {
    switch (name) {
      case "mc", "wmc" -> countsAll = true;
      case "pmc", "pwmc", "wpmc" -> countsShown = true;
      default -> {
        // Algebraic counting, as in amc-complex.
        if (!name.equals("amc") && !name.startsWith("amc-")) {
          return null;
        }
        countsShown = true;
      }
    }
    return Opening.TASK;
  }

  private static @Nullable Opening parameter(String name) {
    return switch (name) {
      case "show" -> Opening.SHOW;
      case "optshow" -> Opening.OPTIONAL_SHOW;
      case "weight" -> Opening.WEIGHT;
      // A header that was commented out.
      case "cnf", "wcnf" -> null;
      default -> Opening.OTHER;
    };
  }

  /** Notes what a line means. False if it is only a sentence that starts like one of these. */
  boolean interpret(Opening opening, CommentWords words, Lexer lexer) throws BadInputException {
    return switch (opening) {
      case SHOW, INDEPENDENT, OPTIONAL_SHOW, REDUNDANT -> {
        if (words.areList()) {
          shows |= opening == Opening.SHOW || opening == Opening.INDEPENDENT;
          use(words.largest(), lexer);
        }
        yield words.areList() || (words.areBrokenList() && opening != Opening.REDUNDANT);
      }
      case WEIGHT -> {
        countsShown |= words.weighedVariable() > 0;
        use(words.weighedVariable(), lexer);
        yield words.weighedVariable() > 0;
      }
      case MAXIMISED -> {
        countsShown |= words.areList();
        use(words.areList() ? words.largest() : 0, lexer);
        yield words.areList();
      }
      case ALL_WEIGHTS -> false;
      case TASK, OTHER -> true;
    };
  }

  private void use(long variable, Lexer lexer) throws BadInputException {
    if (variable > Integer.MAX_VALUE) {
      throw lexer.error("a variable in this comment is above the limit of 2,147,483,647.");
    }
    if (variable > highest) {
      highest = (int) variable;
      highestLine = lexer.line();
    }
  }

  /** Keeps a line that {@link #interpret} has taken. */
  void keep(Spool line, Opening opening, CommentWords words) throws IOException {
    boolean rare =
        opening == Opening.MAXIMISED || (opening == Opening.WEIGHT && !words.weighsByNumber());
    line.copyTo(rare ? rareLines : lines);
  }

  public void copyTo(OutputStream out) throws IOException {
    lines.copyTo(out);
    rareLines.copyTo(out);
  }

  public boolean isEmpty() {
    return lines.size() + rareLines.size() == 0;
  }

  public int highestVariable() {
    return highest;
  }

  public long lineOfHighest() {
    return highestLine;
  }

  public boolean countsAllVariables() {
    return countsAll || (countsShown && !shows);
  }

  @Override
  public void close() throws IOException {
    try (rareLines) {
      lines.close();
    }
  }
}
