package org.cnfold.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.Spill;
import org.cnfold.cnf.Stretch;
import org.cnfold.engine.partition.Routing;
import org.cnfold.engine.partition.StorePlanner;

/**
 * The chunks of a plan, ready to be read.
 *
 * @param pass with the size of chunk that the plan needs
 * @param holder keeps their disk
 */
record PlannedChunks(Pass pass, List<Planned> chunks, Closeable holder) {
  /** A chunk, with about its size. */
  record Planned(ClauseSource source, long literals) {
    Planned(Stretch stretch) {
      this(stretch, stretch.literals());
    }
  }

  static PlannedChunks whole(Pass pass, ClauseStore formula) {
    return new PlannedChunks(pass, List.of(new Planned(formula, formula.literals())), formula);
  }

  /** Uses up the plan and the sweep's formula. A spill may buffer that many bytes. */
  static PlannedChunks of(
      Pass pass, StorePlanner.Choice plan, ParallelSweep sweep, Workspace workspace, long bytes)
      throws IOException {
    ClauseStore formula = sweep.store();
    List<Planned> chunks = new ArrayList<>();
    if (plan instanceof StorePlanner.InPlace inPlace) {
      for (int chunk = 0; chunk < inPlace.cuts().chunks(); chunk++) {
        chunks.add(new Planned(inPlace.cuts().chunk(chunk, formula)));
      }
      return new PlannedChunks(pass, chunks, formula);
    }
    Routing routing = ((StorePlanner.ByGroups) plan).routing();
    sweep.monitor().begin("distribute", formula.sweepUnits());
    Spill spill = new Spill(workspace, plan.rating().chunks(), bytes);
    try (formula) {
      sweep.run((block, clauses) -> spill.distribute(clauses, routing.chunksOf(block, clauses)));
    }
    plan.drop();
    spill.releaseBuffers();
    for (int chunk = 0; chunk < spill.buckets(); chunk++) {
      chunks.add(new Planned(spill.bucket(chunk), spill.literals(chunk)));
    }
    return new PlannedChunks(pass, chunks, spill);
  }

  /** The literals of each. */
  long[] sizes() {
    long[] sizes = new long[chunks.size()];
    Arrays.setAll(sizes, chunk -> chunks.get(chunk).literals());
    return sizes;
  }
}
