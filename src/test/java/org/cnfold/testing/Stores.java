package org.cnfold.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.engine.Intake;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.FoldTask;
import org.cnfold.fold.greedy.GreedyStrategy;
import org.cnfold.mine.kernel.Kernels;

/** Formulas as the engine holds them, and back as plain lists. */
public final class Stores {
  private Stores() {}

  public static ClauseStore of(List<List<Integer>> clauses, Workspace workspace)
      throws IOException {
    Intake intake = new Intake(workspace);
    chunk(clauses).forEach(intake);
    return intake.clauses().clauses();
  }

  public static ParallelSweep sweep(Cnf formula, Workspace workspace, int threads)
      throws IOException {
    return new ParallelSweep(of(formula.clauses(), workspace), threads, Monitor.SILENT);
  }

  public static Clauses chunk(List<List<Integer>> clauses) {
    Clauses chunk = new Clauses();
    for (List<Integer> clause : clauses) {
      clause.forEach(chunk::addLiteral);
      chunk.endClause();
    }
    return chunk;
  }

  public static List<List<Integer>> read(ClauseSource source) throws IOException {
    List<List<Integer>> rows = new ArrayList<>();
    source.forEach((ints, from, to) -> rows.add(Arrays.stream(ints, from, to).boxed().toList()));
    return rows;
  }

  /** What reduce does to a chunk, with the greedy folds alone. */
  public static FoldTask greedyTask() {
    return new FoldTask(
        new FoldSettings(new GreedyStrategy(), 2, 2, 1, false, Kernels.scalar(), 1, 0));
  }
}
