package org.cnfold.pipeline;

import java.io.IOException;
import java.util.Locale;
import org.cnfold.message.Monitor;
import org.cnfold.partition.PlanRating;

/** Partitions, folds and reconciles, again while a pass still pays. */
public final class Passes<C> {
  /** Advice aims at chunks this many times as large. */
  private static final int LARGER = 8;

  private final Engine<C> engine;
  private final Settings settings;
  private final int lastAllowed;
  private final Monitor monitor;
  private final PassTotals totals = new PassTotals();

  /** No fresh variable will be above {@code lastAllowed}. */
  public Passes(Engine<C> engine, Settings settings, int lastAllowed, Monitor monitor) {
    this.engine = engine;
    this.settings = settings;
    this.lastAllowed = lastAllowed;
    this.monitor = monitor;
  }

  public PassTotals totals() {
    return totals;
  }

  /** Uses up the input, and returns the reduced formula. */
  public Stage<C> run(Stage<C> input) throws IOException {
    long atStart = input.count().literals();
    Stage<C> stage = input;
    PlanRating first = null;
    for (boolean again = true; again; ) {
      long before = stage.count().literals();
      ChunkSize size =
          ChunkSize.of(
              before, stage.count().highestVariable(), settings.chunkLiterals(), engine.working());
      totals.startPass(size);
      if (before <= size.literals()) {
        stage = engine.foldWhole(stage, task(stage, size, false), totals);
        break;
      }
      Engine.Cut<C> cut = engine.cut(stage, size);
      describe(cut.rating());
      first = first == null ? cut.rating() : first;
      // Definitions that go both ways must be resolved away in the order that they were made.
      boolean reconciles = !settings.fold().keepCount() && !cut.rating().isDisjoint();
      stage = cut.fold(task(stage, size, reconciles), totals);
      long after = stage.count().literals();
      totals.endPass(atStart - after);
      monitor.detail("pass " + totals.passes() + " leaves " + after + " literals");
      again =
          !cut.rating().keepsClassesWhole()
              && settings.effort().goesOn(totals.passes(), before - after, atStart - after);
    }
    if (first != null
        && first.probablyLoses()
        && stage.count().literals() < atStart - atStart / 100) {
      adviseOnMemory(input.count());
    }
    return stage;
  }

  private void adviseOnMemory(Count input) {
    ChunkSize now =
        ChunkSize.of(
            input.literals(), input.highestVariable(), settings.chunkLiterals(), engine.working());
    ChunkSize most =
        ChunkSize.of(input.literals(), input.highestVariable(), settings.chunkLiterals(), 1L << 40);
    long wanted =
        Math.min(Math.min(most.literals(), input.literals()), LARGER * (long) now.literals());
    if (wanted > now.literals()) {
      String remedy =
          engine.remedy(
              working ->
                  ChunkSize.of(
                              input.literals(),
                              input.highestVariable(),
                              settings.chunkLiterals(),
                              working)
                          .literals()
                      >= wanted);
      monitor.warn(
          "chunks had to cut through this formula's structure, so some saving is probably lost. "
              + remedy
              + " would help.");
    }
  }

  private ChunkTask task(Stage<C> stage, ChunkSize size, boolean reconciles) {
    int last = stage.lastVariable();
    return new ChunkTask(
        settings.fold(), size, last, lastAllowed - last, stage.count().literals(), reconciles);
  }

  private void describe(PlanRating plan) {
    monitor.detail(
        String.format(
            Locale.ROOT,
            "pass %d: %d chunks by %s; the average literal lands in %.3f",
            totals.passes(),
            plan.chunks(),
            plan.name(),
            plan.spread()));
  }
}
