package org.cnfold.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.greedy.GreedyStrategy;
import org.cnfold.message.Monitor;
import org.cnfold.mine.kernel.Kernels;
import org.cnfold.partition.PlanRating;
import org.cnfold.store.MemoryBudget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassesTest {
  /** Folds nothing but says that it saved that share, by a plan with that rating. */
  private record Pretender(PlanRating rating, double share)
      implements Engine<String>, Engine.Cut<String> {
    @Override
    public long working() {
      return new MemoryBudget(256 << 20).working();
    }

    @Override
    public String remedy(LongPredicate enough) {
      return MemoryBudget.optionThatDoes(larger -> enough.test(larger.working()));
    }

    @Override
    public Stage<String> foldWhole(Stage<String> formula, ChunkTask task, PassTotals totals) {
      throw new AssertionError("the formula is too large for that");
    }

    @Override
    public Cut<String> cut(Stage<String> formula, ChunkSize size) {
      return this;
    }

    @Override
    public Stage<String> fold(ChunkTask task, PassTotals totals) {
      return new Stage<>(
          "", new Count(1, task.literals() - (long) (share * task.literals()), 9), 9);
    }

    @Override
    public List<String> details(Settings settings) {
      return List.of();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.0, 5, 0.1, 1, false",
    "3.0, 60, 0.1, 8, false",
    "3.0, 5, 0.1, 8, true",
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
    FoldSettings fold = new FoldSettings(new GreedyStrategy(), 2, 2, 1, false, Kernels.scalar());
    Engine<String> engine = new Pretender(new PlanRating("any", spread, density, 9), share);
    Passes<String> passes =
        new Passes<>(
            engine, new Settings(fold, EffortLimits.NORMAL, OptionalLong.empty()), 99, monitor);
    passes.run(new Stage<>("", new Count(1, 100_000_000, 9), 9));
    assertEquals(count, passes.totals().passes());
    // Eight times the 40 MiB that 256m leaves to work in takes 704m.
    assertEquals(
        advised, warnings.toString().contains("--memory 704m would help"), warnings::toString);
  }
}
