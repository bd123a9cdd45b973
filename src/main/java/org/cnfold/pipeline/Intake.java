package org.cnfold.pipeline;

import java.io.IOException;
import org.cnfold.clause.ClauseSink;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Count;
import org.cnfold.clause.NormalForm;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Workspace;

/** Stores clauses in normal form, and drops tautologies. It sorts the lent literals in place. */
public final class Intake implements ClauseSink {
  private final ClauseStore store;
  private int highestVariable;
  private long clausesSeen;
  private long literalsSeen;

  public Intake(Workspace workspace) {
    store = new ClauseStore(workspace);
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    clausesSeen++;
    literalsSeen += to - from;
    int end = NormalForm.normalise(literals, from, to);
    if (end != NormalForm.TAUTOLOGY) {
      store.accept(literals, from, end);
      if (end > from) {
        highestVariable = Math.max(highestVariable, Math.abs(literals[end - 1]));
      }
    }
  }

  @Override
  public void acceptAll(Clauses batch) throws IOException {
    clausesSeen += batch.size();
    literalsSeen += batch.literalCount();
    highestVariable = Math.max(highestVariable, NormalForm.normaliseAll(batch));
    store.acceptAll(batch);
  }

  /** The size of the clauses as they came. */
  public Count seen() {
    return new Count(clausesSeen, literalsSeen, highestVariable);
  }

  /** The clauses so far. */
  public Stage<ClauseStore> stage() {
    return Stage.of(store, highestVariable, highestVariable);
  }
}
