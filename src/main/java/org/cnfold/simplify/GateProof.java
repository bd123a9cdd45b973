package org.cnfold.simplify;

import org.cnfold.base.IntList;
import org.cnfold.base.Marks;
import org.cnfold.cnf.Clauses;

/**
 * Proves what the clauses of one or two gates imply of their outputs. Unit propagation does it for
 * AND. Other functions need a split on their inputs, and a lemma for each case.
 */
final class GateProof {
  private final Clauses premises;
  private final int variables;
  private final Marks falsified;
  private final Journal journal;
  private final IntList reasons = new IntList();
  private final IntList lemma = new IntList();

  /**
   * The premises are dense in that many variables, and the proof has them. The marks are scratch.
   */
  GateProof(Clauses premises, int variables, Marks falsified, Journal journal) {
    this.premises = premises;
    this.variables = variables;
    this.falsified = falsified;
    this.journal = journal;
  }

  /** Adds both binary clauses of the equivalence. */
  void equate(int one, int other) {
    for (int sign = 0; sign < 2; sign++) {
      withCase(0, one ^ sign);
      lemma.add(other ^ sign ^ 1);
      prove();
    }
  }

  void proveUnit(int literal) {
    withCase(0, literal);
    prove();
  }

  private void prove() {
    int split = openInput();
    int size = lemma.size();
    if (split == LiveChunk.NONE) {
      for (int i = 0; i < reasons.size(); i++) {
        journal.hint(
            premises.array(), premises.start(reasons.get(i)), premises.end(reasons.get(i)));
      }
      journal.add(lemma.array(), 0, size);
      return;
    }

    for (int sign = 0; sign < 2; sign++) {
      withCase(size, split ^ sign);
      prove();
    }
    for (int sign = 0; sign < 2; sign++) {
      journal.hint(withCase(size, split ^ sign), 0, size + 1);
    }
    journal.add(lemma.array(), 0, size);
    for (int sign = 0; sign < 2; sign++) {
      journal.delete(withCase(size, split ^ sign), 0, size + 1);
    }
  }

  /** The lemma's first literals, and then that one. */
  private int[] withCase(int size, int literal) {
    lemma.truncate(size);
    lemma.add(literal);
    return lemma.array();
  }

  /** Falsifies the lemma and propagates. Returns an unassigned input, or none at a conflict. */
  private int openInput() {
    falsified.reset(2 * variables);

    reasons.clear();
    for (int i = 0; i < lemma.size(); i++) {
      falsified.add(lemma.get(i));
    }
    for (int before = -1; before < reasons.size(); ) {
      before = reasons.size();
      for (int clause = 0; clause < premises.size(); clause++) {
        if (conflicts(clause)) {
          return LiveChunk.NONE;
        }
      }
    }
    for (int i = 0; i < premises.literalCount(); i++) {
      int input = premises.array()[i];
      if (!falsified.contains(input) && !falsified.contains(input ^ 1)) {
        return input;
      }
    }
    throw new IllegalStateException("a gate does not compute what it was taken for");
  }

  /** Propagates the clause if it is unit. */
  private boolean conflicts(int clause) {
    int open = LiveChunk.NONE;
    for (int at = premises.start(clause); at < premises.end(clause); at++) {
      int literal = premises.array()[at];
      if (!falsified.contains(literal)) {
        if (open != LiveChunk.NONE || falsified.contains(literal ^ 1)) {
          return false;
        }
        open = literal;
      }
    }
    reasons.add(clause);
    if (open != LiveChunk.NONE) {
      falsified.add(open ^ 1);
    }
    return open == LiveChunk.NONE;
  }
}
