package org.cnfold.solver;

import java.io.IOException;
import java.util.Locale;
import org.cnfold.Answer;
import org.cnfold.dimacs.scan.Lexer;
import org.cnfold.io.Input;
import org.cnfold.message.BadInputException;
import org.cnfold.message.Messages;
import org.cnfold.message.Monitor;
import org.cnfold.store.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** What a solver printed: in a competition's format (SAT, MaxSAT or QBF), or in MiniSat's. */
public final class SolverAnswer {
  private final Input source;
  private final PrintedModel model;
  private @Nullable Answer status;
  private @Nullable String cost;
  private boolean gaveUp;
  private boolean promisesModel;
  private boolean takesBareLiterals = true;
  private boolean quantified;

  private SolverAnswer(Input source, MemoryBudget budget) {
    this.source = source;
    model = new PrintedModel(budget);
  }

  /** Reads an answer, passing over the solver's other output. */
  public static SolverAnswer read(Input input, MemoryBudget budget, Monitor monitor)
      throws IOException {
    SolverAnswer answer = new SolverAnswer(input, budget);
    try (Lexer lexer = new Lexer(input, budget, monitor)) {
      while (lexer.peek() != Lexer.END) {
        answer.readLine(lexer);
        lexer.skipLine();
      }
    }
    answer.checkWhole(input, budget);
    return answer;
  }

  /** Where it was read, for messages. */
  Input source() {
    return source;
  }

  public Answer status() {
    return status != null ? status : hasModel() ? Answer.SATISFIABLE : Answer.UNKNOWN;
  }

  public boolean hasModel() {
    return model.exists();
  }

  /** Whether a variable that the model leaves out may have been cut off. */
  boolean mayBeCutShort() {
    // MaxSAT solvers before 2020 print literals with no closing 0.
    return model.isOpen() && cost == null;
  }

  boolean isAssigned(int literal) {
    return model.values().isAssigned(literal);
  }

  /** Whether the literal is true. A variable that the model leaves out is false. */
  public boolean holds(int literal) {
    return model.values().holds(literal);
  }

  /** Whether the status came in a format in which a model must follow. */
  boolean promisesModel() {
    return promisesModel;
  }

  /** How many variables a MaxSAT string of 0 and 1 gave; -1 for a model of literals. */
  int bits() {
    return model.bits();
  }

  /** The text of the last {@code o} line. */
  @Nullable String cost() {
    return cost;
  }

  private void readLine(Lexer lexer) throws IOException {
    if (lexer.atNumber()) {
      if (takesBareLiterals || model.isOpen()) {
        model.readLiterals(lexer, false);
      }
      return;
    }
    String word = lexer.word().toUpperCase(Locale.ROOT);
    switch (word) {
      case "S" -> readStatus(lexer);
      case "V" -> readValues(lexer);
      case "O" -> {
        cost = lexer.word();
        model.settleBits();
      }
      // CaDiCaL prints no status line when it reaches a limit.
      case "C" -> gaveUp |= lexer.word().equals("UNKNOWN") && lexer.atLineEnd();
      case "(DEFINE-FUN" ->
          throw lexer.error(
              "this is z3's model in SMT-LIB (define-fun), which cnfold does not read.\nUse a solver that prints its model on 'v' lines.");
      case "P" ->
          throw lexer.error(
              "this is a formula, not a solver's answer. Name the reduced formula first.");
      default -> {
        Answer bare = Answers.of(word);
        takesBareLiterals = bare == Answer.SATISFIABLE;
        // ABC adds its time. Any other word may make a sentence of it, as in "UNSAT cores: 3".
        if (bare != null && (lexer.atLineEnd() || lexer.word().equals("Time"))) {
          setStatus(bare, lexer);
          promisesModel |= word.equals("SAT");
        }
      }
    }
  }

  private void readStatus(Lexer lexer) throws IOException {
    String word = lexer.word();
    Answer read = Answers.of(word.toUpperCase(Locale.ROOT));
    if (word.equalsIgnoreCase("cnf")) {
      quantified = true;
      read =
          switch (lexer.word()) {
            case "1" -> Answer.SATISFIABLE;
            case "0" -> Answer.UNSATISFIABLE;
            case "-1" -> Answer.UNKNOWN;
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

  private void setStatus(Answer read, Lexer lexer) throws BadInputException {
    boolean improves = status == Answer.SATISFIABLE && read == Answer.OPTIMUM;
    if (status != null && status != read && !improves) {
      throw lexer.error("a second status differs from the first. Give the output of one run.");
    }
    status = read;
  }

  private void readValues(Lexer lexer) throws IOException {
    // A QBF solver's values are a partial certificate, not a model.
    if (!quantified) {
      model.readValues(lexer, cost != null || status == Answer.OPTIMUM);
    }
  }

  private void checkWhole(Input input, MemoryBudget budget) throws BadInputException {
    model.settleBits();
    if (model.isOpen() && model.endsInMidLine()) {
      throw input.error(
          "the model has no closing 0, so it may be cut short. Run the solver again.");
    }
    if (status == null && !hasModel() && !gaveUp) {
      throw input.error(
          "found no answer, such as 's SATISFIABLE'.\nCheck that the solver ran to its end.");
    }
    if (status == Answer.UNSATISFIABLE && hasModel()) {
      throw input.error("it says UNSATISFIABLE but has a model. Give the output of one run.");
    }
    if (model.values().bytes() > Assignment.room(budget)) {
      throw input.error(
          "the model is too large for the memory budget. Pass "
              + MemoryBudget.optionThatDoes(
                  larger -> Assignment.room(larger) >= model.values().bytes())
              + ".");
    }
  }
}
