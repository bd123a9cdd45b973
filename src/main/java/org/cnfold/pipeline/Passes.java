package org.cnfold.pipeline;

import java.io.IOException;
import java.util.Locale;
import java.util.OptionalLong;
import org.cnfold.core.ClauseSource;
import org.cnfold.core.Monitor;
import org.cnfold.partition.IndependentParts;
import org.cnfold.partition.IndependentParts.Part;
import org.cnfold.partition.Packing;
import org.cnfold.partition.Partitioner;
import org.cnfold.partition.Plan;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.Spill;
import org.cnfold.store.Workspace;

/** Partitions, folds and reconciles, again while a pass still pays. */
public final class Passes {
  /** Each chunk has buffers and counters of its own, which must stay a small share of memory. */
  private static final int BYTES_A_PLANNED_CHUNK = 4096;

  private final Settings settings;
  private final Workspace workspace;
  private final Monitor monitor;
  private final Partitioner partitioner;
  private final Tally tally = new Tally();

  /** All that outlives a plan: its tables must be garbage before folding starts. */
  private record Cut(Spill chunks, boolean keepsClassesWhole) {}

  /** The stores that it makes live until the workspace closes. */
  public Passes(Settings settings, Workspace workspace, Monitor monitor) {
    this.settings = settings;
    this.workspace = workspace;
    this.monitor = monitor;
    partitioner = new Partitioner(settings.budget().working());
  }

  public Tally tally() {
    return tally;
  }

  /** Uses up the input's store, and returns the reduced formula. */
  public Stage run(Stage input) throws IOException {
    long atStart = input.clauses().literals();
    Stage stage = input;
    for (boolean again = true; again; ) {
      long before = stage.clauses().literals();
      ChunkSize size =
          ChunkSize.of(
              before,
              stage.highestVariable(),
              settings.chunkLiterals(),
              settings.budget().working());
      tally.startPass(size);
      if (before <= size.literals()) {
        stage = foldWhole(stage, size);
        break;
      }
      Cut cut = distribute(stage, plan(stage, size));
      stage = foldInChunks(stage, cut.chunks(), size);
      long after = stage.clauses().literals();
      monitor.detail("pass " + tally.passes() + " leaves " + after + " literals");
      again =
          !cut.keepsClassesWhole()
              && settings.diligence().goesOn(tally.passes(), before - after, atStart - after);
    }
    conclude();
    return stage;
  }

  private void conclude() {

    long memory = settings.budget().total();
    String size = memory % (1 << 20) == 0 ? (memory >> 20) + "m" : Long.toString(memory);
    OptionalLong wanted = settings.chunkLiterals();
    String chunks = wanted.isPresent() ? " --chunk-literals " + wanted.getAsLong() : "";
    monitor.detail("chunks hold up to " + tally.chunkLiterals() + " literals");
    monitor.detail("to repeat this run on another machine, pass --memory " + size + chunks);
    if (tally.outOfVariables()) {
      monitor.warn(
          "no fresh variable numbers are left after 2,147,483,647, so folding stopped early."
              + " Number the variables without gaps to make room.");
    }
  }

  private Stage foldWhole(Stage stage, ChunkSize size) throws IOException {
    ClauseStore clauses = stage.clauses();
    monitor.begin("fold", clauses.literals());
    try (Pass pass = new Pass(stage, false, settings, workspace, monitor, tally)) {
      for (Part part : IndependentParts.of(clauses, stage.highestVariable(), clauses.literals())) {
        long count = Math.min(clauses.clauses(), part.literals() / 2 + 1);
        pass.fold(part.clauses(), count, part.literals(), size);
      }
      clauses.close();
      pass.finishFolding();
      return pass.reconcile();
    }
  }

  private Plan plan(Stage stage, ChunkSize size) throws IOException {
    ClauseStore clauses = stage.clauses();
    monitor.begin("partition", Partitioner.SWEEPS * clauses.sweepUnits());
    long mostChunks = settings.budget().working() / BYTES_A_PLANNED_CHUNK;
    long capacity = Math.max(size.literals(), clauses.literals() / mostChunks);
    ClauseSource source = clauses.watchedBy(monitor);
    Plan plan = partitioner.plan(source, stage.highestVariable(), clauses.literals(), capacity);
    monitor.detail(
        String.format(
            Locale.ROOT,
            "pass %d: %d chunks by %s; the average literal lands in %.3f",
            tally.passes(),
            plan.packing().chunks(),
            plan.name(),
            plan.spread()));
    return plan;
  }

  private Cut distribute(Stage stage, Plan plan) throws IOException {
    monitor.begin("distribute", stage.clauses().sweepUnits());
    Packing packing = plan.packing();
    Spill chunks = new Spill(workspace, packing.chunks(), settings.budget().working() / 4);
    try (ClauseStore clauses = stage.clauses()) {
      packing
          .grouping()
          .prefetching(clauses.watchedBy(monitor))
          .forEach(
              (literals, from, to) ->
                  chunks.add(packing.chunkOf(literals, from, to), literals, from, to));
    }
    chunks.releaseBuffers();
    return new Cut(chunks, plan.keepsClassesWhole());
  }

  private Stage foldInChunks(Stage stage, Spill chunks, ChunkSize size) throws IOException {
    monitor.begin("fold", stage.clauses().literals());
    try (Pass pass = new Pass(stage, true, settings, workspace, monitor, tally)) {
      try (chunks) {
        for (int chunk = 0; chunk < chunks.buckets(); chunk++) {
          pass.fold(chunks.bucket(chunk), chunks.clauses(chunk), chunks.literals(chunk), size);
        }
      }
      pass.finishFolding();
      return pass.reconcile();
    }
  }
}
