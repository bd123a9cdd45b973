package org.cnfold.cnf.dimacs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.IntList;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.VariableSet;
import org.cnfold.io.Input;
import org.jspecify.annotations.Nullable;

/** Finds the variables that a user lists, by number, by range or by name. */
public final class KeepList {
  private static final Pattern RANGE = Pattern.compile("(\\d+)(?:(?:-|\\.\\.)(\\d+))?");
  private static final Pattern NUMBERS =
      Pattern.compile("(?:\\d++(?:(?:-|\\.\\.)\\d++)?+(?:[\\s,\u00C2\u00A0]++|$))++");

  /** What a long line of numbers may end in, where it is cut for a look. */
  private static final Pattern CUT_RANGE = Pattern.compile("[-.]+$");

  private static final String NO_ZERO = "there is no variable 0. Variables are numbered from 1.";
  private static final int LONGEST_NAME = 1 << 16;
  private static final int QUOTED_LETTERS = 120;

  /** What a name takes in the tables, beside two bytes for each letter. */
  private static final int BYTES_A_NAME = 200;

  private final Envelope formula;
  private final String formulaName;
  private final VariableSet kept;
  private final MemoryBudget budget;

  /** The names that are still to be looked up, each with its line. */
  private final Map<String, Long> names = new LinkedHashMap<>();

  private long nameBytes;

  /** Whether an entry has come since the latest 0. */
  private boolean isOpen;

  /** The line of a 0 that stood alone, and so must end the whole list; -1 until then. */
  private long endLine = -1;

  /** Null for the entries of an option. */
  private @Nullable Lexer file;

  /** Adds to {@code kept}. */
  public KeepList(Envelope formula, String formulaName, VariableSet kept, MemoryBudget budget) {
    this.formula = formula;
    this.formulaName = Messages.printable(formulaName);
    this.kept = kept;
    this.budget = budget;
  }

  /** The entries between commas. A comma within brackets or quotes is part of a name. */
  public static List<String> split(String list) {
    List<String> entries = new ArrayList<>();
    int from = 0;
    int depth = 0;
    boolean isQuoted = false;
    for (int at = 0; at < list.length(); at++) {
      char next = list.charAt(at);
      isQuoted ^= next == '"';
      depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
      if (next == ',' && depth <= 0 && !isQuoted) {
        entries.add(list.substring(from, at));
        from = at + 1;
      }
    }
    entries.add(list.substring(from));
    entries.removeIf(String::isBlank);
    return entries;
  }

  /** Takes the entries of an option. */
  public void add(List<String> entries) throws IOException {
    for (String entry : entries) {
      if (NUMBERS.matcher(entry.strip()).matches()) {
        try (NumberWords words = new NumberWords()) {
          words.write(entry.getBytes(StandardCharsets.UTF_8));
        }
      } else {
        addName(entry);
      }
    }
    lookUpNames();
  }

  /** Takes a file that has on each line a name, or numbers and ranges. */
  public void read(Input input, Monitor monitor) throws IOException {
    try (Lexer lexer = new Lexer(input, budget, monitor)) {
      file = lexer;
      if (lexer.peek() == Lexer.END) {
        throw input.error("it lists no variable. To keep none, leave out --keep-from.");
      }
      while (lexer.peek() != Lexer.END) {
        String start = lexer.peekLine();
        boolean isCut = start.length() == Lexer.LONGEST_WORD;
        if (NUMBERS.matcher(isCut ? CUT_RANGE.matcher(start).replaceAll("") : start).matches()) {
          try (NumberWords words = new NumberWords()) {
            lexer.copyLine(words);
          }
        } else {
          addName(nameAt(lexer));
        }
      }
      lookUpNames();
    } finally {
      file = null;
    }
  }

  private static String nameAt(Lexer lexer) throws IOException {
    ByteArrayOutputStream name = new ByteArrayOutputStream();
    for (int next; (next = lexer.byteAt(0)) != '\n' && next != '\r' && next != Lexer.END; ) {
      if (name.size() == LONGEST_NAME) {
        throw lexer.error("a name is longer than 65,536 bytes. Give each its own line.");
      }
      name.write(next);
      lexer.pass(1);
    }
    return name.toString(StandardCharsets.UTF_8);
  }

  /** Takes the words of one line of numbers, which may be longer than memory. */
  private final class NumberWords extends OutputStream {
    private final StringBuilder word = new StringBuilder();
    private boolean hasEntry;
    private boolean isClosed;

    @Override
    public void write(int next) throws IOException {
      if (next == ',' || CommentWords.separates(next)) {
        close();
      } else if (word.length() < Lexer.LONGEST_WORD) {
        word.append((char) (next & 0xFF));
      }
    }

    @Override
    public void close() throws IOException {
      String whole = word.toString();
      word.setLength(0);
      if (whole.equals("0") && isOpen && !isClosed) {
        isClosed = true;
        isOpen = false;
        endLine = hasEntry ? endLine : line();
      } else if (!whole.isEmpty()) {
        hasEntry = true;
        // A 0 that closes nothing, or that more follows, is a variable counted from 0.
        addRange(isClosed ? "0" : whole);
      }
    }
  }

  private long line() {
    return file == null ? 0 : file.line();
  }

  private void startEntry() throws IOException {
    if (endLine >= 0) {
      throw refuse(endLine, NO_ZERO);
    }
    isOpen = true;
  }

  private void addRange(String word) throws IOException {
    startEntry();
    long line = line();
    Matcher range = RANGE.matcher(word);
    if (!range.matches()) {
      throw refuse(
          line, Messages.quote(word) + " is no number or range. Give a name its own line.");
    }
    int first = variable(range.group(1), line);
    int last = range.group(2) == null ? first : variable(range.group(2), line);
    if (first > last) {
      throw refuse(line, "the range " + word + " runs backwards. Put its lower end first.");
    }
    kept.addRange(first, last);
  }

  private int variable(String digits, long line) throws IOException {
    BigInteger number = new BigInteger(digits);
    if (number.signum() == 0) {
      throw refuse(line, NO_ZERO);
    }
    if (number.compareTo(BigInteger.valueOf(formula.variables())) > 0) {
      throw refuse(
          line,
          "there is no variable %s: %s has %s."
              .formatted(digits, formulaName, Messages.count(formula.variables(), "variable")));
    }
    return number.intValue();
  }

  private void addName(String name) throws IOException {
    startEntry();
    names.putIfAbsent(bare(name), line());
    nameBytes += BYTES_A_NAME + 2L * name.length();
    if (nameBytes > budget.working() / 2) {
      lookUpNames();
    }
  }

  /** Quotes only mark a name, as one that could be read as a number needs. */
  private static String bare(String name) {
    String text = name.strip();
    boolean isQuoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return isQuoted ? text.substring(1, text.length() - 1) : text;
  }

  /** One sweep of the comments. A name that several lines give keeps the variables of all. */
  private void lookUpNames() throws IOException {
    Set<String> found = new HashSet<>();
    NamingComments.Visitor finder =
        (name, literals, line) -> {
          if (names.containsKey(bare(name)) && addAll(literals)) {
            found.add(bare(name));
          }
        };
    if (!names.isEmpty()) {
      formula.readNames(finder);
    }
    for (Map.Entry<String, Long> name : names.entrySet()) {
      if (!found.contains(name.getKey())) {
        throw refuse(
            name.getValue(),
            "%s has no variable named '%s'.\nA name needs a comment such as 'c 12 name' there."
                .formatted(
                    formulaName,
                    Messages.printable(Messages.abridge(name.getKey(), QUOTED_LETTERS))));
      }
    }
    names.clear();
    nameBytes = 0;
  }

  /** False if the formula lacks one of them. */
  private boolean addAll(IntList literals) throws IOException {
    for (int i = 0; i < literals.size(); i++) {
      int variable = Math.abs(literals.get(i));
      if (variable > formula.variables()) {
        return false;
      }
      if (variable > 0) {
        kept.add(variable);
      }
    }
    return true;
  }

  /** The fault of a file is bad input. That of an option is thrown at once. */
  private IOException refuse(long line, String cause) {
    if (file == null) {
      throw new BadOptionException("--keep: " + cause);
    }
    return file.errorAt(line, cause);
  }
}
