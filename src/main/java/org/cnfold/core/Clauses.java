package org.cnfold.core;

import java.io.IOException;
import java.util.BitSet;

/** Clauses on the heap, end to end in one array. */
public final class Clauses implements ClauseSink, ClauseSource {
  private final IntList literals;
  private final IntList bounds;

  public Clauses() {
    this(8, 8);
  }

  /** Starts with room for that many clauses and literals. */
  public Clauses(int clauses, int literals) {
    this.literals = new IntList(literals);
    bounds = new IntList(clauses + 1);
    bounds.add(0);
  }

  @Override
  public void accept(int[] source, int from, int to) {
    literals.addAll(source, from, to);
    endClause();
  }

  /** Adds a literal to the clause that {@link #endClause} will close. */
  public void addLiteral(int literal) {
    literals.add(literal);
  }

  public void endClause() {
    bounds.add(literals.size());
  }

  @Override
  public void forEach(ClauseSink sink) throws IOException {
    for (int clause = 0; clause < size(); clause++) {
      sink.accept(array(), start(clause), end(clause));
    }
  }

  /** The number of clauses. */
  public int size() {
    return bounds.size() - 1;
  }

  public int literalCount() {
    return literals.size();
  }

  /** The backing array, valid until the next addition. */
  public int[] array() {
    return literals.array();
  }

  public int start(int clause) {
    return bounds.get(clause);
  }

  public int end(int clause) {
    return bounds.get(clause + 1);
  }

  public int length(int clause) {
    return end(clause) - start(clause);
  }

  /** Removes the clauses with those numbers, and keeps the rest in order. */
  public void remove(BitSet unwanted) {
    if (unwanted.isEmpty()) {
      return;
    }
    int kept = 0;
    for (int clause = 0, from = 0, count = size(); clause < count; clause++) {
      int to = end(clause);
      if (!unwanted.get(clause)) {
        System.arraycopy(array(), from, array(), start(kept), to - from);
        bounds.set(kept + 1, start(kept) + to - from);
        kept++;
      }
      from = to;
    }
    literals.truncate(start(kept));
    bounds.truncate(kept + 1);
  }

  public void clear() {
    literals.clear();
    bounds.truncate(1);
  }
}
