package org.cnfold.simplify;

import java.io.IOException;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.SolverWeight;

/**
 * Goes through the result of a forward sweep from its end, and drops each gate whose output nothing
 * needs: what is left is the cone of influence. On the way it propagates units to earlier clauses.
 *
 * <p>Such an output can take the value that its clauses ask for, so the models on all other
 * variables stay. While the count is kept, only an output that has one such value is {@link
 * Replacements#DEFINED}.
 */
final class BackwardSweep {
  private final Replacements known;
  private final Journal journal;
  private final Accounts accounts;
  private final IntList rest = new IntList();

  /** The output of the latest gate that was dropped. */
  private int dropped;

  private long droppedLiterals;

  BackwardSweep(Replacements known, Accounts accounts) {
    this.known = known;
    this.accounts = accounts;
    journal = known.journal();
  }

  long droppedLiterals() {
    return droppedLiterals;
  }

  /** Finds what is needed. The batches must come from last to first. */
  void mark(Clauses batch) throws IOException {
    int[] literals = batch.array();
    int[] bounds = batch.bounds();
    for (int clause = batch.size();
        (clause = known.skipUsed(Replacements.NEEDED, batch, clause - 1, -1)) >= 0
            && !known.isRefuted(); ) {

      if (isUnused(literals, bounds[clause + 1])) {
        drop(literals, bounds[clause], bounds[clause + 1]);
      } else {
        need(literals, bounds[clause], bounds[clause + 1]);
      }
    }
  }

  private boolean isUnused(int[] literals, int to) throws IOException {
    return known.useOf(Math.abs(literals[to - 1])) == Replacements.DEFINED;
  }

  private void drop(int[] literals, int from, int to) throws IOException {
    int output = literals[to - 1];
    if (Math.abs(output) != dropped) {
      finish();
      dropped = Math.abs(output);
      accounts.add(Technique.UNUSED, 1, SolverWeight.VARIABLE);
    }
    droppedLiterals += to - from;
    accounts.add(Technique.UNUSED, 0, SolverWeight.of(0, 1, to - from));
    // The output is false unless one of these needs it, and then none of the others objects.
    if (output > 0 && takeRest(literals, from, to)) {
      journal.witness(output, rest.array(), 0, rest.size());
    }

    journal.delete(literals, from, to);
    for (int i = from; i < to - 1; i++) {
      if (known.useOf(Math.abs(literals[i])) == Replacements.SEEN) {
        known.setUse(Math.abs(literals[i]), Replacements.IDLE);
        accounts.add(Technique.UNUSED, 1, SolverWeight.VARIABLE);
      }
    }
  }

  /** A witness may name no variable that went before it. False if the clause is satisfied. */
  private boolean takeRest(int[] literals, int from, int to) throws IOException {
    rest.clear();
    for (int i = from; i < to; i++) {
      int value = known.valueOf(literals[i]);
      if (value > 0) {
        return false;
      }
      if (value == 0) {
        rest.add(literals[i]);
      }
    }
    return true;
  }

  /** While the count is kept, each variable that has gone needs a witness. */
  void finish() {
    if (dropped != 0 && known.keepsCount()) {
      journal.witness(-dropped, -dropped);
    }
  }

  private void need(int[] literals, int from, int to) throws IOException {
    int open = 0;
    int last = 0;
    boolean isKnown = true;
    for (int i = from; i < to; i++) {
      int use = known.useOf(Math.abs(literals[i]));
      int value = use == Replacements.NEEDED ? 0 : known.valueOf(literals[i]);
      if (value > 0) {
        return;
      }
      open += value + 1;
      last = value == 0 ? literals[i] : last;
      isKnown &= value < 0 || use == Replacements.NEEDED;
    }
    for (int i = from; i < to && !isKnown; i++) {
      need(Math.abs(literals[i]));
    }
    if (open <= 1) {
      known.conclude(last, literals, from, to);
    }
  }

  private void need(int variable) throws IOException {
    int use = known.useOf(variable);
    if (use == Replacements.IDLE) {
      accounts.add(Technique.UNUSED, -1, -SolverWeight.VARIABLE);
    }
    if (use >= Replacements.SEEN && use < Replacements.NEEDED) {
      known.setUse(variable, Replacements.NEEDED);
    }
  }

  /** Once all is marked: adds what is left of a batch to the target. */
  void copy(Clauses batch, Clauses target) throws IOException {
    int[] literals = batch.array();
    int[] bounds = batch.bounds();
    for (int clause = 0; clause < batch.size() && !known.isRefuted(); clause++) {
      int first = clause;
      clause = known.skipUsed(Replacements.NEEDED, batch, first, 1);
      if (clause > first) {
        target.addAll(batch, first, clause);
      }
      if (clause < batch.size()
          && !isUnused(literals, bounds[clause + 1])
          && known.rewrite(literals, bounds[clause], bounds[clause + 1])) {
        target.accept(known.clause(), 0, known.size());
      }
    }
  }
}
