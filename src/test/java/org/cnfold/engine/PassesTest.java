package org.cnfold.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.partition.CutPolicy;
import org.cnfold.engine.partition.GroupingKind;
import org.cnfold.engine.partition.PlanRating;
import org.cnfold.simplify.CountRule;
import org.cnfold.simplify.JournalRow;
import org.cnfold.simplify.SimplifyTask;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassesTest {
  private static final MemoryBudget BUDGET = new MemoryBudget(256 << 20);

  /**
   * Does nothing, but says that it saved that share by such a plan, and counts the samples asked of
   * it.
   */
  private record Pretender(PlanRating rating, double share, String cause, AtomicInteger samples)
      implements IdleEngine<String> {
    Pretender(PlanRating rating, double share) {
      this(rating, share, "folding", new AtomicInteger());
    }

    @Override
    public long working() {
      return BUDGET.working();
    }

    @Override
    public String remedy(LongPredicate enough) {
      return MemoryBudget.optionThatDoes(larger -> enough.test(larger.working()));
    }

    @Override
    public ClauseSet<String> run(
        ClauseSet<String> formula,
        Pass pass,
        VariableSet kept,
        CutPolicy policy,
        PassTotals totals) {
      totals.notePlan(pass, rating);
      long saved = (long) (share * pass.literals());
      totals.addChunk(
          new Removed(Savings.NONE, Savings.NONE, Savings.of(cause, saved), false), false);
      return new ClauseSet<>("", new Count(1, pass.literals() - saved, 9), 9);
    }

    @Override
    public Optional<Sampler> sampler(ClauseSet<String> formula, VariableSet kept) {
      samples.incrementAndGet();
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.0, 5, 0.1, 1, false",
    "3.0, 60, 0.1, 8, true",
    "3.0, 5, 0.1, 8, true",
    "3.0, 5, 0.0001, 8, false",
    "3.0, 5, 0, 1, false"
  })
  void passesGoOnWhileTheyPayAndALossEarnsAdvice(
      double spread, double density, double share, int count, boolean advised) throws IOException {
    List<String> warnings = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };

    Engine<String> engine =
        new Pretender(new PlanRating(GroupingKind.FILE_ORDER, spread, density, 1, 9), share);
    PassLimits limits =
        new PassLimits(
            8, 0.01, 0, 1 << 19, PassLimits.Tolerance.HARMLESS, OptionalLong.empty(), 99);
    Passes<String> passes =
        new Passes<>(
            engine,
            Stores.greedyTask(),
            VariableSet.none(),
            limits,
            new PassTotals(ClauseSink.discarding(), monitor),
            monitor);
    passes.run(new ClauseSet<>("", new Count(1, 100_000_000, 9), 9));
    assertEquals(count, passes.totals().passes());
    // Eight times the 40 MiB that 256m leaves to work in takes 704m.
    assertEquals(
        advised, warnings.toString().contains("--memory 704m would help"), warnings::toString);
  }

  @Test
  void whereAnyCutsWillDoThereIsOnePass() throws IOException {
    Engine<String> engine = new Pretender(new PlanRating(GroupingKind.FILE_ORDER, 3, 5, 1, 9), 0.1);
    PassLimits limits =
        new PassLimits(8, 0.01, 0, 1 << 19, PassLimits.Tolerance.ANY, OptionalLong.empty(), 99);
    PassTotals totals = new PassTotals(ClauseSink.discarding(), Monitor.SILENT);

    new Passes<>(engine, Stores.greedyTask(), VariableSet.none(), limits, totals, Monitor.SILENT)
        .run(new ClauseSet<>("", new Count(1, 100_000_000, 9), 9));

    assertEquals(1, totals.passes());
  }

  @ParameterizedTest
  @CsvSource({
    "FILE_ORDER, elimination, 4",
    "OVERLAP_CLASSES, elimination, 3",
    "FILE_ORDER, units, 1"
  })
  void noSampleIsTrustedAfterACascadeOrForTheSecondPassOfAShuffledFormula(
      GroupingKind kind, String cause, int samples) throws IOException {
    Pretender engine =
        new Pretender(new PlanRating(kind, 1, 1, 0.1, 9), 0.2, cause, new AtomicInteger());

    new Passes<>(
            engine,
            new SimplifyTask(1, 0, CountRule.NONE, false, JournalRow.Detail.WITNESSES, true),
            VariableSet.none(),
            new PassLimits(4, 0.01, 0.025, OptionalLong.empty()),
            new PassTotals(ClauseSink.discarding(), Monitor.SILENT),
            Monitor.SILENT)
        .run(new ClauseSet<>("", new Count(1, 100_000_000, 9), 9));

    assertEquals(samples, engine.samples().get());
  }
}
