package org.cnfold.simplify;

import java.io.IOException;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.Valuation;
import org.cnfold.cnf.VariableSet;

/**
 * All that leads from a model of a simplified formula to one of its original.
 *
 * @param originals the variables of the original
 * @param fingerprint that of the simplified formula
 * @param kept the variables that have the same number in both
 * @param names rows that list what each of its other variables was, ascending. Any further ones are
 *     fresh
 * @param witnesses removed clauses in the order of their removal, each with its witness first
 */
public record ModelMap(
    int originals, long fingerprint, VariableSet kept, ClauseStore names, ClauseStore witnesses) {
  /** Rebuilds a model, within that many bytes. The result lives until the workspace closes. */
  public Valuation rebuild(Valuation simplified, Workspace workspace, long bytes, Monitor monitor)
      throws IOException {
    monitor.begin("rebuild", names.sweepUnits() + witnesses.sweepUnits());
    VariableSet values = new VariableSet(workspace, originals, bytes);
    for (int same = kept.memberAfter(0); same != 0; same = kept.memberAfter(same)) {
      if (simplified.holds(same)) {
        values.add(same);
      }
    }
    int[] variable = {0};
    names.forEach(
        (row, from, to) -> {
          for (int i = from; i < to; i++) {
            variable[0] = (int) kept.gapAfter(variable[0]);
            if (simplified.holds(variable[0])) {
              values.add(row[i]);
            }
          }
        },
        monitor);
    ClauseStore.BlockReader reader = witnesses.reader();
    for (int block = witnesses.blocks() - 1; block >= 0; block--) {
      Clauses clauses = reader.read(block);
      for (int clause = clauses.size() - 1; clause >= 0; clause--) {
        if (!values.satisfies(clauses.array(), clauses.start(clause), clauses.end(clause))) {
          values.makeTrue(clauses.array()[clauses.start(clause)]);
        }
      }
      monitor.advance((long) clauses.size() + clauses.literalCount());
    }
    return values;
  }
}
