package org.cnfold.solver;

import java.io.IOException;
import org.cnfold.dimacs.scan.Lexer;
import org.cnfold.message.BadInputException;
import org.cnfold.store.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** The values that a solver printed, as literals or as bits. Of several models, the last stands. */
final class PrintedModel {
  /** A longer run of digits cannot be a literal. */
  private static final int LONGEST_LITERAL = 10;

  private final Assignment values;
  private Form form = Form.NONE;
  private boolean lineEnded;
  private int bits;

  /** A line such as {@code v 101}, which is bits unless more literals follow. */
  private @Nullable String undecided;

  private enum Form {
    NONE,
    OPEN,
    CLOSED,
    BITS
  }

  PrintedModel(MemoryBudget budget) {
    values = new Assignment(budget);
  }

  Assignment values() {
    return values;
  }

  boolean exists() {
    return form != Form.NONE || undecided != null;
  }

  /** Whether it is literals with no closing 0. */
  boolean isOpen() {
    return form == Form.OPEN;
  }

  boolean endsInMidLine() {
    return !lineEnded;
  }

  /** How many variables a string of 0 and 1 gave; -1 for a model of literals. */
  int bits() {
    return form == Form.BITS ? bits : -1;
  }

  /**
   * Reads what follows a {@code v}.
   *
   * @param maxSat whether a cost has come, which only MaxSAT solvers print
   */
  void readValues(Lexer lexer, boolean maxSat) throws IOException {
    lexer.peekInLine();
    String text = lexer.peekLine().strip();
    boolean digits = !text.isEmpty() && text.chars().allMatch(next -> next == '0' || next == '1');
    boolean noLiteral =
        text.length() > LONGEST_LITERAL || (text.length() > 1 && text.charAt(0) == '0');
    if (digits && (noLiteral || (maxSat && form != Form.OPEN))) {
      readBits(lexer);
    } else if (digits && text.charAt(0) == '1' && form == Form.NONE && undecided == null) {
      undecided = text;
    } else {
      readLiterals(lexer, maxSat);
    }
  }

  /** Ends the doubt about a lone line of bits, once a cost or the end has come. */
  void settleBits() {
    String text = undecided;
    if (text != null) {
      restart(Form.BITS);
      text.chars().forEach(this::addBit);
    }
  }

  private void restart(Form next) {
    values.clear();
    undecided = null;
    form = next;
    bits = 0;
  }

  private void addBit(int digit) {
    bits++;
    values.assign(digit == '1' ? bits : -bits);
  }

  private void readBits(Lexer lexer) throws IOException {
    restart(Form.BITS);
    for (int next = lexer.byteAt(0); next == '0' || next == '1'; next = lexer.byteAt(0)) {
      if (bits == Integer.MAX_VALUE) {
        throw lexer.error("the model has more than the limit of 2,147,483,647 variables.");
      }
      addBit(next);
      lexer.pass(1);
    }
    if (!lexer.atLineEnd()) {
      throw lexer.notA("0 or 1");
    }
  }

  void readLiterals(Lexer lexer, boolean maxSat) throws IOException {
    if (undecided != null) {
      int literal = Integer.parseInt(undecided);
      restart(Form.OPEN);
      values.assign(literal);
    }
    for (boolean first = true; !lexer.atLineEnd(); first = false) {
      int literal = lexer.literal();
      if (first && literal != 0 && startsAnother(literal, maxSat)) {
        restart(Form.OPEN);
      }
      add(literal, lexer);
    }
    lineEnded = lexer.peekInLine() == Lexer.LINE_END;
  }

  // MaxSAT solvers close no model, so there a variable that comes again starts the next.
  private boolean startsAnother(int literal, boolean maxSat) {
    return form == Form.CLOSED || form == Form.BITS || (maxSat && values.isAssigned(literal));
  }

  private void add(int literal, Lexer lexer) throws BadInputException {
    if (form == Form.CLOSED || form == Form.BITS) {
      throw lexer.error("values follow the end of the model. Give one model a line.");
    }
    form = literal == 0 ? Form.CLOSED : Form.OPEN;
    if (literal != 0 && !values.assign(literal)) {
      throw lexer.error(
          "the model makes variable "
              + Math.abs(literal)
              + " both true and false. Give the output of one run.");
    }
  }
}
