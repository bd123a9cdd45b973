package org.cnfold.io;

import java.util.Locale;
import org.cnfold.core.BadInputException;
import org.cnfold.core.Monitor;

/** Holds a file to its header, as strictly as the options ask. */
record Checks(Input input, ReadOptions options, Monitor monitor) {
  private static final String IGNORE = "If the header is wrong, pass --ignore-header.";

  /** The header that stands once a second one has been read. */
  Header merge(Header first, Header second, Lexer lexer) throws BadInputException {
    if (first.sameAs(second)) {
      return first;
    }
    boolean sameKind = first.weighted() == second.weighted() && first.top() == second.top();
    if (!options.ignoreHeader() || !sameKind) {
      throw lexer.error(
          "a second header differs from the first, so this may be two formulas.\nSplit the file"
              + (sameKind ? ", or pass --ignore-header to join them." : "."));
    }
    return first.variables() >= second.variables() ? first : second;
  }

  /** Lets a last clause without its 0 stand only if the header vouches for it. */
  void openClause(Envelope envelope, long rows, long line) throws BadInputException {
    Header header = envelope.header;
    if (header == null || header.clauses() != rows) {
      throw input.error(
          "line "
              + line
              + ": the file ends inside a clause, so it may be cut short.\nIf it is whole, end each"
              + " clause with 0.");
    }
    warn("line " + line + ": the last clause has no closing 0", "Add it");
  }

  /**
   * Settles a file with no header whose every row starts with a positive number: plain CNF, or WCNF
   * with no hard clause.
   */
  Dialect guessDialect(Body body) throws BadInputException {
    Comments comments = body.envelope().comments;
    String name = input.name().toLowerCase(Locale.ROOT);
    // Of cnfold's own outputs, only WCNF has no header.
    if (!comments.markers().isEmpty() || comments.mentionsMaxSat() || hasSuffix(name, ".wcnf")) {
      return Dialect.WCNF;
    }
    if (body.rows() == 0) {
      throw input.error("the input is empty: it has no header and no clause. Check what made it.");
    }
    if (body.heldLooksWeighted() && !hasSuffix(name, ".cnf")) {
      throw input.error(
          "with no header and no hard clause, this could be CNF or WCNF.\nAdd a 'p cnf' header, or"
              + " give the file a name that ends in .cnf or .wcnf.");
    }
    return Dialect.CNF;
  }

  private static boolean hasSuffix(String name, String suffix) {
    int at = name.lastIndexOf(suffix);
    if (at < 0) {
      return false;
    }
    String rest = name.substring(at + suffix.length());
    return rest.isEmpty()
        || (rest.lastIndexOf('.') == 0 && Compression.of(rest) != Compression.NONE);
  }

  /** Compares the header with what was read. */
  void counts(Envelope envelope, boolean guessed) throws BadInputException {
    Header header = envelope.header;
    if (options.ignoreHeader() || envelope.dialect == Dialect.WCNF) {
      return;
    }
    if (header == null) {
      warn(
          "the 'p cnf' header is missing"
              + (guessed ? ", and the file is read as CNF (if it is WCNF, name it *.wcnf)" : ""),
          "Add it");
      return;
    }
    clauseCount(header, envelope);
    if (envelope.seenVariables > header.variables()) {
      warn(
          "the header declares "
              + Messages.count(header.variables(), "variable")
              + " but the file uses variable "
              + Messages.count(envelope.seenVariables),
          "Correct the header");
    }
  }

  private void clauseCount(Header header, Envelope envelope) throws BadInputException {
    long found = envelope.clauses + envelope.passedClauses();
    // Writers differ on whether XOR lines count.
    if (found == header.clauses() || (!header.weighted() && envelope.clauses == header.clauses())) {
      return;
    }
    String declares = "the header declares " + Messages.count(header.clauses(), "clause");
    if (found < header.clauses()) {
      throw input.error(
          declares
              + " but the file ends after "
              + Messages.count(found)
              + ".\nIt may be cut short. "
              + IGNORE);
    }
    warn(declares + " but the file has " + Messages.count(found), "Correct the header");
  }

  private void warn(String cause, String wayOut) throws BadInputException {
    if (options.strict()) {
      throw input.error(cause + ".\n" + wayOut + ", or leave out --strict.");
    }
    monitor.warn(input.name() + ": " + cause + ".");
  }
}
