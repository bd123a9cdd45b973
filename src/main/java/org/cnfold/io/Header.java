package org.cnfold.io;

import java.io.IOException;
import java.util.Locale;

/**
 * A {@code p} line.
 *
 * @param top the least weight of a hard clause, unsigned; {@link #NO_TOP} if none is given
 */
record Header(boolean weighted, int variables, long clauses, long top) {
  static final long NO_TOP = 0;

  /** Reads what follows the {@code p}. */
  static Header read(Lexer lexer) throws IOException {
    String kind = lexer.word().toLowerCase(Locale.ROOT);
    if (kind.isEmpty()) {
      throw lexer.notA("'cnf' and two counts after 'p'");
    }
    boolean weighted = kind.equals("wcnf");
    if (!weighted && !kind.equals("cnf")) {
      throw lexer.error(
          "this is " + ForeignFormats.ofHeader(kind) + ".\n" + ForeignFormats.WAY_OUT);
    }
    lexer.peekInLine();
    int variables = (int) lexer.natural("the number of variables", Integer.MAX_VALUE);
    lexer.peekInLine();
    long clauses = lexer.natural("the number of clauses", Long.MAX_VALUE);
    long top = NO_TOP;
    if (weighted && !lexer.atLineEnd() && lexer.atNumber()) {
      top = lexer.natural("the top weight", -1);
      if (top == NO_TOP) {
        throw lexer.error("the top weight is 0. Make it greater than the sum of the soft weights.");
      }
    }
    if (!lexer.atLineEnd() && lexer.peekInLine() != 'c' && lexer.peekInLine() != 'C') {
      throw lexer.notA("the end of the header");
    }
    return new Header(weighted, variables, clauses, top);
  }

  boolean isHard(long weight) {
    return top != NO_TOP && Long.compareUnsigned(weight, top) >= 0;
  }

  /** A record's own equals is slow to start. */
  boolean sameAs(Header other) {
    return weighted == other.weighted
        && variables == other.variables
        && clauses == other.clauses
        && top == other.top;
  }
}
