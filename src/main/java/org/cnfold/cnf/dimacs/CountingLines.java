package org.cnfold.cnf.dimacs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;
import org.cnfold.base.BadInputException;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Spool;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.VariableSet;
import org.cnfold.io.Input;
import org.jspecify.annotations.Nullable;

/** The comments that model counters read, and what they ask for. */
public final class CountingLines implements Closeable {
  private final Spool lines;

  private int highest;
  private long highestLine;
  private boolean countsAll;
  private boolean countsShown;
  private boolean shows;
  private boolean protects;

  /** What a comment's first words promise. */
  enum Opening {
    TASK(2, 3),
    SHOW(3, 3),
    OPTIONAL_SHOW(3, 3),
    WEIGHT(3, 3),
    INDEPENDENT(2, 2),
    REDUNDANT(2, 2),
    MAXIMISED(2, 2),
    ALL_WEIGHTS(2, 2),
    NO_TOUCH(3, 3),
    PARAMETER(3, 3),
    OTHER(3, 1);

    /** Those before its numbers. */
    final int words;

    /** Those that counters know only in small letters. */
    private final int keywords;

    Opening(int words, int keywords) {
      this.words = words;
      this.keywords = keywords;
    }

    private boolean namesVariables() {
      return this == SHOW || this == OPTIONAL_SHOW || this == INDEPENDENT;
    }
  }

  CountingLines(Workspace workspace) {
    lines = new Spool(workspace);
  }

  /** The opening of a comment that starts so; null if it is plain. Notes any task. */
  @Nullable Opening openingOf(String start) {
    StringTokenizer words = new StringTokenizer(start, " \t\302\240");
    if (words.nextToken().length() > 1 || !words.hasMoreTokens()) {
      return null;
    }
    String first = words.nextToken();
    String second = words.hasMoreTokens() ? words.nextToken().toLowerCase(Locale.ROOT) : "";
    return switch (first.toLowerCase(Locale.ROOT)) {
      case "t" -> task(second);
      case "p" -> parameter(second, first.equals("p"));
      case "ind" -> Opening.INDEPENDENT;
      case "red" -> Opening.REDUNDANT;
      case "max" -> Opening.MAXIMISED;
      case "weights" -> Opening.ALL_WEIGHTS;
      case "must" -> second.equals("multiply") ? Opening.OTHER : null;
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

  private static @Nullable Opening parameter(String name, boolean isSmall) {
    return switch (name) {
      case "show" -> Opening.SHOW;
      case "optshow" -> Opening.OPTIONAL_SHOW;
      case "weight" -> Opening.WEIGHT;
      // A header that was commented out.
      case "cnf", "wcnf" -> null;
      case "exist" -> Opening.PARAMETER;
      case "no-touch" -> Opening.NO_TOUCH;
      // "c P is the number of pigeons" is a sentence.
      default -> isSmall ? Opening.OTHER : null;
    };
  }

  /** Notes what a line means. False if it is only a sentence that starts like one of these. */
  boolean interpret(Opening opening, CommentWords words, Lexer lexer) throws IOException {
    if (lexer.peekInLine() == Lexer.END && isUnfinished(opening, words)) {
      throw lexer.error(
          "the file stops in the middle of a line for model counters, so it may be cut short.\n"
              + "If it is whole, end the line with 0.");
    }
    return switch (opening) {
      case SHOW, INDEPENDENT, OPTIONAL_SHOW -> {
        boolean isList = words.areOpenList() || words.startWithList();
        // Counters differ on what follows a 0, so with such a line every count is kept.
        countsAll |= words.startWithList() && !words.areList();
        shows |= isList && opening != Opening.OPTIONAL_SHOW;
        use(isList ? words.largest() : 0, lexer);
        yield isList;
      }
      case REDUNDANT -> {
        use(words.areList() ? words.largest() : 0, lexer);
        yield words.areList();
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
      case NO_TOUCH -> {
        protects = true;
        yield true;
      }
      case ALL_WEIGHTS -> false;
      case TASK, PARAMETER, OTHER -> true;
    };
  }

  private static boolean isUnfinished(Opening opening, CommentWords words) {
    return opening == Opening.WEIGHT
        ? words.areNumbers() && (words.count() < 3 || !words.endInZero())
        : opening.namesVariables() && (words.count() == 0 || words.areOpenList());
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

  /** Keeps a line that {@link #interpret} has taken, in the form that every counter reads. */
  void keep(Spool line, Opening opening, CommentWords words) throws IOException {
    boolean lacksZero = opening.namesVariables() && words.areOpenList();
    line.copyTo(new StrictLine(lines, opening.keywords, lacksZero));
  }

  /** Adds every variable up to {@code last} that a line names. */
  void addVariablesTo(VariableSet set, int last, MemoryBudget budget) throws IOException {
    if (isEmpty()) {
      return;
    }
    try (Lexer lexer = new Lexer(Input.of(lines.read(), "the comments"), budget, Monitor.SILENT)) {
      while (lexer.peek() != Lexer.END) {
        Opening opening = Objects.requireNonNull(openingOf(lexer.peekLine()));
        CommentWords words =
            new CommentWords(
                OutputStream.nullOutputStream(),
                opening.words,
                (index, word, variable) -> {
                  if (variable > 0
                      && variable <= last
                      && (index == 0 || opening != Opening.WEIGHT)) {
                    set.add((int) variable);
                  }
                });
        lexer.copyLine(words);
        words.write('\n');
      }
    }
  }

  /** Whether a line says which variables to count. */
  public boolean projects() {
    return shows;
  }

  /** Whether a line says that some variables must stay, whatever is counted. */
  public boolean protectsVariables() {
    return shows || protects;
  }

  public void copyTo(OutputStream out) throws IOException {
    lines.copyTo(out);
  }

  public boolean isEmpty() {
    return lines.size() == 0;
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
    lines.close();
  }
}
