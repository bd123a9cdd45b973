package org.cnfold.io;

import java.io.IOException;
import java.util.Locale;
import org.cnfold.core.BadInputException;
import org.cnfold.core.Monitor;
import org.cnfold.store.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** What a solver printed: in a competition's format (SAT, MaxSAT or QBF), or in MiniSat's. */
public final class SolverAnswer {
  /** A longer run of digits cannot be a literal. */
  private static final int LONGEST_LITERAL = 10;

  private final Assignment model;
  private @Nullable Status status;
  private @Nullable String cost;
  private Form form = Form.NONE;
  private boolean promisesModel;
  private boolean takesBareLiterals = true;
  private boolean quantified;
  private boolean lineEnded;
  private int bits;

  /** How far the model has come. */
  private enum Form {
    NONE,
    OPEN,
    CLOSED,
    BITS
  }

  private SolverAnswer(MemoryBudget budget) {
    model = new Assignment(budget);
  }

  /** Reads an answer, passing over the solver's other output. */
  public static SolverAnswer read(Input input, MemoryBudget budget, Monitor monitor)
      throws IOException {
    SolverAnswer answer = new SolverAnswer(budget);
    try (Lexer lexer = new Lexer(input, budget, monitor)) {
      while (lexer.peek() != Lexer.END) {
        answer.readLine(lexer);
        lexer.skipLine();
      }
    }
    answer.checkWhole(input, budget);
    return answer;
  }

  public Status status() {
    return status == null ? Status.SATISFIABLE : status;
  }

  public boolean hasModel() {
    return form != Form.NONE;
  }

  /** Whether the literal is true. A variable that the model leaves out is false. */
  public boolean holds(int literal) {
    return model.holds(literal);
  }

  /** Whether the status came in a format in which a model must follow. */
  boolean promisesModel() {
    return promisesModel;
  }

  /** How many variables a MaxSAT string of 0 and 1 gave; -1 for a model of literals. */
  int bits() {
    return form == Form.BITS ? bits : -1;
  }

  /** The text of the last {@code o} line. */
  @Nullable String cost() {
    return cost;
  }

  private void readLine(Lexer lexer) throws IOException {
    if (lexer.atNumber()) {
      if (takesBareLiterals || form == Form.OPEN) {
        readLiterals(lexer);
      }
      return;
    }
    String word = lexer.word().toUpperCase(Locale.ROOT);
    switch (word) {
      case "S" -> readStatus(lexer);
      case "V" -> readValues(lexer);
      case "O" -> cost = lexer.word();
      case "P" ->
          throw lexer.error(
              "this is a formula, not a solver's answer. Name the reduced formula first.");
      default -> {
        Status bare = Status.of(word);
        takesBareLiterals = bare == Status.SATISFIABLE || (word.equals("C") && takesBareLiterals);
        if (bare != null && lexer.atLineEnd()) {
          setStatus(bare, lexer);
          promisesModel |= word.equals("SAT");
        }
      }
    }
  }

  private void readStatus(Lexer lexer) throws IOException {
    String word = lexer.word();
    Status read = Status.of(word.toUpperCase(Locale.ROOT));
    if (word.equalsIgnoreCase("cnf")) {
      quantified = true;
      read =
          switch (lexer.word()) {
            case "1" -> Status.SATISFIABLE;
            case "0" -> Status.UNSATISFIABLE;
            case "-1" -> Status.UNKNOWN;
            default -> null;
          };
    }
    if (read == null) {
      throw lexer.error(
          "the status "
              + Messages.quote(word)
              + " is not SATISFIABLE, UNSATISFIABLE, OPTIMUM FOUND or UNKNOWN.\nGive the whole"
              + " output of a SAT, MaxSAT or QBF solver.");
    }
    setStatus(read, lexer);
    promisesModel = true;
    takesBareLiterals = false;
  }

  private void setStatus(Status read, Lexer lexer) throws BadInputException {
    if (status != null && status != read) {
      throw lexer.error("a second status differs from the first. Give the output of one run.");
    }
    status = read;
  }

  private void readValues(Lexer lexer) throws IOException {
    // A QBF solver's values are a partial certificate, not a model.
    if (quantified) {
      return;
    }
    lexer.peekInLine();
    if ((form == Form.NONE || form == Form.BITS) && atBits(lexer)) {
      readBits(lexer);
    } else {
      readLiterals(lexer);
    }
  }

  // Only MaxSAT solvers print a cost, so that tells the bits "10" from the literal 10.
  private boolean atBits(Lexer lexer) throws IOException {
    String values = lexer.peekLine().strip();
    for (int i = 0; i < values.length(); i++) {
      if (values.charAt(i) != '0' && values.charAt(i) != '1') {
        return false;
      }
    }
    boolean noLiteral =
        values.length() > LONGEST_LITERAL || (values.length() > 1 && values.charAt(0) == '0');
    return noLiteral || (!values.isEmpty() && (cost != null || status == Status.OPTIMUM));
  }

  /** A solver that improves on its model prints it again, and the last one stands. */
  private void readBits(Lexer lexer) throws IOException {
    model.clear();
    form = Form.BITS;
    bits = 0;
    for (int next = lexer.byteAt(0); next == '0' || next == '1'; next = lexer.byteAt(0)) {
      if (bits == Integer.MAX_VALUE) {
        throw lexer.error("the model has more than the limit of 2,147,483,647 variables.");
      }
      bits++;
      model.assign(next == '1' ? bits : -bits);
      lexer.pass(1);
    }
    if (!lexer.atLineEnd()) {
      throw lexer.notA("0 or 1");
    }
  }

  private void readLiterals(Lexer lexer) throws IOException {
    while (!lexer.atLineEnd()) {
      int literal = lexer.literal();
      if (form == Form.CLOSED || form == Form.BITS) {
        throw lexer.error("values follow the end of the model. Give one model.");
      }
      form = literal == 0 ? Form.CLOSED : Form.OPEN;
      if (literal != 0 && !model.assign(literal)) {
        throw lexer.error(
            "the model makes variable "
                + Math.abs(literal)
                + " both true and false. Give the output of one run.");
      }
    }
    lineEnded = lexer.peekInLine() == Lexer.LINE_END;
  }

  private void checkWhole(Input input, MemoryBudget budget) throws BadInputException {
    // MaxSAT solvers before 2020 print literals with no closing 0.
    if (form == Form.OPEN && (cost == null || !lineEnded)) {
      throw input.error(
          "the model has no closing 0, so it may be cut short. Run the solver again.");
    }
    if (status == null && form == Form.NONE) {
      throw input.error(
          "found no answer, such as 's SATISFIABLE'.\nCheck that the solver ran to its end.");
    }
    if (status == Status.UNSATISFIABLE && hasModel()) {
      throw input.error("it says UNSATISFIABLE but has a model. Give the output of one run.");
    }
    if (model.bytes() > Assignment.room(budget)) {
      throw input.error(
          "the model is too large for the memory budget. Pass "
              + Messages.memoryThatDoes(larger -> Assignment.room(larger) >= model.bytes())
              + ".");
    }
  }
}
