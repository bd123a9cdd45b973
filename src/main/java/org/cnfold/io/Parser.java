package org.cnfold.io;

import java.io.IOException;
import java.util.List;
import org.cnfold.core.BadInputException;
import org.cnfold.core.Clauses;
import org.cnfold.core.IntList;
import org.cnfold.store.MemoryBudget;

/** The grammar of DIMACS and its dialects. */
final class Parser {
  private final Lexer lexer;
  private final ClauseScanner scanner;
  private final Body body;
  private final Envelope envelope;
  private final Checks checks;
  private boolean piece;
  private boolean open;
  private boolean trailer;

  Parser(Lexer lexer, MemoryBudget budget, Body body, Checks checks) {
    this.lexer = lexer;
    this.body = body;
    this.checks = checks;
    scanner = new ClauseScanner(lexer, budget);
    envelope = body.envelope();
  }

  void readFile() throws IOException {
    readLines();
    boolean guessed = !body.isSettled();
    if (guessed) {
      body.settle(checks.guessDialect(body));
    }
    countVariables();
    checks.counts(envelope, guessed);
  }

  /** Returns the literals after the last 0. */
  IntList readPiece() throws IOException {
    piece = true;
    body.settle(Dialect.CNF);
    readLines();
    countVariables();
    IntList rest = new IntList();
    rest.addAll(scanner.literals(), 0, open ? scanner.size() : 0);
    return rest;
  }

  boolean sawTrailer() {
    return trailer;
  }

  private void countVariables() {
    int highest = Math.max(scanner.highest(), envelope.prefix.highestVariable());
    envelope.seenVariables = Math.max(envelope.seenVariables, highest);
    List<Marker> markers = envelope.comments.markers();
    if (envelope.header != null) {
      envelope.declaredVariables = envelope.header.variables();
    } else if (!markers.isEmpty()) {
      envelope.declaredVariables = markers.getFirst().lastOriginal();
    }
  }

  private void readLines() throws IOException {
    for (int next = lexer.peek(); next != Lexer.END; next = lexer.peek()) {
      scanner.clear();
      // One comparison for a digit or a minus, whose order a branch could not predict.
      if ((next >= '-' && next <= '9') || lexer.atNumber()) {
        row();
      } else {
        keyword(next);
      }
    }
  }

  private void keyword(int first) throws IOException {
    switch (first) {
      case 'c', 'C' -> envelope.comments.read(lexer);
      case 'p', 'P' -> header();
      case 'h', 'H' -> hardClause();
      case 'x', 'X' -> xorLine();
      case 'e', 'E' -> quantifiers(false);
      case 'a', 'A' -> quantifiers(true);
      case '%' -> trailer();
      default -> throw unexpected();
    }
  }

  private void row() throws IOException {
    if (!body.isSettled()) {
      unsettledRow();
    } else if (envelope.dialect.isWeighted()) {
      weightedRow(weight());
    } else {
      plainRows();
    }
  }

  private void plainRows() throws IOException {
    Clauses batch = scanner.scanBatch();
    boolean unfinished = batch.size() == 0 || scanner.size() > 0;
    body.hard(batch);
    if (unfinished) {
      clause();
    }
  }

  private void clause() throws IOException {
    if (literals()) {
      body.hard(scanner.literals(), 0, scanner.size());
    }
  }

  private long weight() throws IOException {
    if (lexer.atMinus()) {
      throw lexer.error(
          "expected a weight but found "
              + Messages.quote(lexer.peekWord())
              + ". In WCNF each clause starts with a weight or 'h'.\nPlain CNF needs a 'p cnf'"
              + " header, and the 2020 model counting format is not supported.");
    }
    return lexer.natural("a whole-number weight", -1);
  }

  private void weightedRow(long weight) throws IOException {
    if (envelope.header != null && envelope.header.isHard(weight)) {
      clause();
    } else if (literals()) {
      body.soft(weight, scanner.literals(), 0, scanner.size());
    }
  }

  private void unsettledRow() throws IOException {
    if (lexer.atMinus()) {
      body.settle(Dialect.CNF);
      clause();
      return;
    }
    boolean startsLine = lexer.atLineStart();
    long first = lexer.natural("a literal or a weight", -1);
    if (first > 0 && first <= Integer.MAX_VALUE) {
      scanner.add((int) first);
      if (literals()) {
        body.hold(scanner.literals(), scanner.size());
      }
    } else if (first == 0 && (!startsLine || lexer.atLineEnd() || !lexer.atNumber())) {
      body.settle(Dialect.CNF);
      body.hard(scanner.literals(), 0, 0);
    } else {
      body.settle(Dialect.WCNF);
      weightedRow(first);
    }
  }

  /** Scans to the end of a clause, past any comments. False if a piece ends first. */
  private boolean literals() throws IOException {
    while (!scanner.scan()) {
      int next = lexer.peek();
      if ((next == 'c' || next == 'C') && (lexer.atLineStart() || lexer.endsWord(1))) {
        envelope.comments.read(lexer);
      } else if (next == Lexer.END || (next == '%' && lexer.atLineStart())) {
        open = piece;
        if (!piece) {
          checks.openClause(envelope, body.rows() + 1, scanner.lastLine());
        }
        return !piece;
      } else {
        throw notALiteral(next);
      }
    }
    return true;
  }

  private BadInputException notALiteral(int next) throws IOException {
    boolean variableName = (next == 'x' || next == '~') && !lexer.atLineStart();
    if (variableName && envelope.header == null && body.rows() == 0) {
      return foreign("OPB (pseudo-Boolean)");
    }
    return lexer.notA("a literal or 0");
  }

  private void header() throws IOException {
    if (!lexer.endsWord(1)) {
      throw unexpected();
    }
    lexer.pass(1);
    Header header = Header.read(lexer);
    if (envelope.header != null) {
      envelope.header = checks.merge(envelope.header, header, lexer);
      return;
    }
    if (header.weighted() ? body.isSettled() || body.rows() > 0 : envelope.dialect.isWeighted()) {
      throw lexer.error(
          piece
              ? "WCNF cannot be read in pieces. Reduce it on one machine."
              : "the header does not fit the clauses before it. Put the right one first.");
    }
    envelope.header = header;
    body.settle(header.weighted() ? Dialect.OLD_WCNF : Dialect.CNF);
  }

  private void hardClause() throws IOException {
    if (!lexer.endsWord(1)) {
      throw unexpected();
    }
    body.settle(Dialect.WCNF);
    if (!envelope.dialect.isWeighted()) {
      throw lexer.error(
          "'h' marks a hard clause of WCNF, but the lines before it are CNF.\nRemove the 'p cnf'"
              + " header, and give every other clause a weight.");
    }
    lexer.pass(1);
    clause();
  }

  private void xorLine() throws IOException {
    boolean spaced = lexer.endsWord(1);
    if (!spaced && !Lexer.isDigit(lexer.byteAt(1)) && lexer.byteAt(1) != '-') {
      throw unexpected();
    }
    requireUnweighted("XOR lines");
    lexer.pass(1);
    if (!literals()) {
      throw lexer.error("an XOR line runs over the end of a piece. Write it on one line.");
    }
    body.xor(spaced ? "x " : "x", scanner.literals(), scanner.size());
  }

  private void quantifiers(boolean universal) throws IOException {
    if (!lexer.endsWord(1) || body.rows() > 0) {
      throw unexpected();
    }
    requireUnweighted("quantifiers");
    lexer.pass(1);
    while (true) {
      lexer.peek();
      int variable = (int) lexer.natural("a quantified variable or 0", Integer.MAX_VALUE);
      if (variable == 0) {
        return;
      }
      envelope.prefix.add(variable, universal);
      envelope.dialect = Dialect.QDIMACS;
    }
  }

  private void requireUnweighted(String what) throws IOException {
    body.settle(Dialect.CNF);
    if (envelope.dialect.isWeighted()) {
      throw lexer.error("WCNF with " + what + " is not supported. Encode them as clauses.");
    }
  }

  /** SATLIB's files end in a line of % and a line of 0. Any clause there would be lost silently. */
  private void trailer() throws IOException {
    trailer = true;
    long line = lexer.line;
    for (int next = lexer.peek(); next != Lexer.END; next = lexer.peek()) {
      if (next == 'c' || next == 'C') {
        envelope.comments.read(lexer);
      } else if (next == '%') {
        lexer.skipLine();
      } else if (!lexer.word().equals("0")) {
        throw lexer.error(
            "more follows the '%' on line "
                + line
                + ", which ends a formula.\nRemove one or the other; a comment starts with 'c'.");
      }
    }
  }

  private BadInputException unexpected() throws IOException {
    String word = lexer.peekWord();
    boolean first = envelope.header == null && body.rows() == 0;
    String format = first ? ForeignFormats.ofStart(word) : ForeignFormats.ofLine(word);
    if (format != null) {
      return foreign(format);
    }
    if (word.indexOf(0) >= 0) {
      return lexer.notA("a clause");
    }
    return lexer.error(
        (first ? "this is not DIMACS: it starts with " : "expected a clause but found ")
            + Messages.quote(word)
            + ".\nIf the line is a comment, start it with 'c'.");
  }

  private BadInputException foreign(String format) {
    return lexer.error("this is not DIMACS CNF but " + format + ".\n" + ForeignFormats.WAY_OUT);
  }
}
