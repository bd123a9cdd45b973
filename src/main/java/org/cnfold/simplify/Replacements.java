package org.cnfold.simplify;

import java.io.Closeable;
import java.io.IOException;
import org.cnfold.base.PagedInts;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.NormalForm;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.SweepTask;

/**
 * What the sweeps know of each variable: its value, the literal that replaces it, or how it is
 * used. Nothing may be forgotten here, so what does not fit the heap is paged. Literals are DIMACS.
 */
final class Replacements implements Closeable {
  // The entry of a variable that has no value and no replacement.
  static final int UNSEEN = 0;
  static final int SEEN = 1;

  /** The clauses whose highest variable it is can all be satisfied by its value alone. */
  static final int DEFINED = 2;

  /** It is in a clause that goes, and so far in no other. */
  static final int IDLE = 3;

  static final int NEEDED = 4;

  /**
   * The entry of a true variable. One that is replaced has its literal, that much further from 0.
   */
  private static final int TRUE = 8;

  static final int HIGHEST_VARIABLE = Integer.MAX_VALUE - TRUE;

  private final PagedInts entries;
  private final VariableSet kept;
  private final CountRule count;
  private final Journal journal;
  private final ClauseStore keptUnits;

  /** The binary clauses that the proof has for the replacements. */
  private final ClauseStore equivalences;

  /** Those of the kept variables, which the formula gets back. */
  private final ClauseStore keptEquivalences;

  private int[] clause = new int[2];
  private int size;
  private boolean refuted;

  Replacements(int highestVariable, CountRule count, Journal journal, SweepTask.Share share) {
    this.count = count;
    this.journal = journal;
    entries = new PagedInts(share.workspace(), highestVariable, share.bytes());
    kept = share.kept();
    keptUnits = new ClauseStore(share.workspace());
    equivalences = new ClauseStore(share.workspace());
    keptEquivalences = new ClauseStore(share.workspace());
  }

  Journal journal() {
    return journal;
  }

  boolean keepsCount() {
    return count.keepsCount();
  }

  boolean isKept(int variable) throws IOException {
    return !kept.isEmpty() && kept.contains(variable);
  }

  boolean isRefuted() {
    return refuted;
  }

  /** The unit clauses of the kept variables, which are all that is left of units. */
  ClauseSource keptUnits() {
    return keptUnits;
  }

  /** One of the constants above, or any other number if it has a value or a replacement. */
  int useOf(int variable) throws IOException {
    return entries.get(variable);
  }

  /**
   * The first clause from that one on with a variable of another use, or with under two literals.
   */
  int skipUsed(int use, Clauses batch, int first, int step) throws IOException {
    int[] literals = batch.array();
    int[] bounds = batch.bounds();
    int clause = first;
    for (int end = step > 0 ? batch.size() : -1; clause != end; clause += step) {
      int from = bounds[clause];
      int to = bounds[clause + 1];
      if (to - from < 2) {
        return clause;
      }
      for (int i = from; i < to; i++) {
        if (entries.get(Math.abs(literals[i])) != use) {
          return clause;
        }
      }
    }
    return clause;
  }

  void setUse(int variable, int use) throws IOException {
    entries.set(variable, use);
  }

  /** 1, -1, or 0 if it has no value. Its variable must have no replacement. */
  int valueOf(int literal) throws IOException {
    return entries.get(Math.abs(literal)) / TRUE * (literal >> 31 | 1);
  }

  /** The proof must have the unit clause, and its variable no value yet. */
  void assign(int literal) throws IOException {
    int variable = Math.abs(literal);
    entries.set(variable, Integer.signum(literal) * TRUE);
    if (isKept(variable)) {
      keptUnits.accept(new int[] {literal}, 0, 1);
    } else if (literal > 0 || keepsCount()) {
      // A variable that has gone is false unless a witness says otherwise.
      journal.witness(literal, literal);
    }
  }

  /** The proof must have both binary clauses, and no other clause may have the variable yet. */
  void replace(int variable, int literal) throws IOException {
    int entry = literal + Integer.signum(literal) * TRUE;
    int now = follow(variable, entry);
    entries.set(variable, now);
    if (now != entry) {
      assign(Integer.signum(now) * variable);
    } else if (isKept(variable)) {
      keptEquivalences.accept(new int[] {variable, literal}, 0, 2);
      return;
    } else {
      journal.witness(variable, -literal);
    }
    if (journal.proves()) {
      equivalences.accept(new int[] {variable, literal}, 0, 2);
    }
  }

  /** The replacement in an entry that has one, or 0 in one that has a value. */
  private static int literalIn(int entry) {
    return entry - Integer.signum(entry) * TRUE;
  }

  /**
   * Ends the replacements, once no clause has their variables. The sink gets the binary clauses of
   * the kept ones, and the proof loses the others.
   */
  void endReplacements(ClauseSink formula) throws IOException {
    equivalences.forEach(
        (pair, from, to) -> {
          journal.delete(pair[from], -pair[from + 1]);
          journal.delete(-pair[from], pair[from + 1]);
        });
    keptEquivalences.forEach(
        (pair, from, to) -> {
          entries.set(pair[from], SEEN);
          for (int sign = -1; sign <= 1; sign += 2) {
            int[] binary = {sign * pair[from], -sign * pair[from + 1]};
            NormalForm.sortByVariable(binary, 0, 2);
            formula.accept(binary, 0, 2);
          }
        });
  }

  /**
   * Takes a clause whose literals are all false but that one, and makes it true. Given 0, it
   * refutes the formula.
   */
  void conclude(int open, int[] literals, int from, int to) throws IOException {
    refuted |= open == 0;
    if (journal.proves() && to - from > (refuted ? 0 : 1)) {
      for (int i = from; i < to; i++) {
        if (literals[i] != open) {
          journal.hint(-literals[i], -literals[i]);
        }
      }
      journal.hint(literals, from, to);
      journal.add(new int[] {open}, 0, refuted ? 0 : 1);
    }
    if (!refuted) {
      assign(open);
    }
  }

  /** The literals that the latest {@link #rewrite} left, in normal form. */
  int[] clause() {
    return clause;
  }

  int size() {
    return size;
  }

  /** Replaces a clause by what is left of it, in the proof too. False if it is satisfied. */
  boolean rewrite(int[] literals, int from, int to) throws IOException {
    clause = to - from <= clause.length ? clause : new int[to - from];
    int[] left = clause;
    int end = 0;
    boolean isMoved = false;
    for (int i = from; i < to; i++) {
      int literal = literals[i];
      int entry = entries.get(Math.abs(literal));
      if (entry == UNSEEN) {
        entries.set(Math.abs(literal), SEEN);
      } else if ((entry & -TRUE) != 0) {
        entry = follow(Math.abs(literal), entry) * (literal >> 31 | 1);
        if (entry == TRUE) {
          journal.delete(literals, from, to);
          return false;
        }
        literal = literalIn(entry);
        isMoved |= literal != 0;
      }
      left[end] = literal;
      end += literal != 0 ? 1 : 0;
    }
    size = isMoved ? NormalForm.normalise(left, 0, end) : end;
    refuted |= size == 0;
    if (journal.proves() && (isMoved || size < to - from)) {
      prove(literals, from, to);
    }
    return size != NormalForm.TAUTOLOGY;
  }

  /** A replacement is never replaced itself, but it may have got a value since. */
  private int follow(int variable, int entry) throws IOException {
    int literal = literalIn(entry);
    int value = literal == 0 ? 0 : valueOf(literal);
    if (value == 0) {
      return entry;
    }
    journal.hint(value * literal, value * literal);
    journal.hint(-value * literal, value * variable);
    journal.add(value * variable, value * variable);
    entries.set(variable, value * TRUE);
    return value * TRUE;
  }

  private void prove(int[] literals, int from, int to) throws IOException {
    for (int i = from; i < to && size != NormalForm.TAUTOLOGY; i++) {
      int entry = entries.get(Math.abs(literals[i]));
      if ((entry & -TRUE) != 0) {
        int other = literalIn(entry) * Integer.signum(literals[i]);
        journal.hint(-literals[i], other == 0 ? -literals[i] : other);
      }
    }
    if (size != NormalForm.TAUTOLOGY) {
      journal.hint(literals, from, to);
      journal.add(clause, 0, size);
    }
    journal.delete(literals, from, to);
  }

  @Override
  public void close() throws IOException {
    try (keptUnits;
        equivalences;
        keptEquivalences) {
      entries.close();
    }
  }
}
