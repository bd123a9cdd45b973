package org.cnfold.engine.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodCutterTest {
  private static final Cnf START = Encodings.circuit(3000, 1);
  private static final Cnf STEP = Encodings.step(450, 2);
  private static final Cnf PLAN = Encodings.plan(START, STEP, 10);

  @TempDir private Path folder;

  private static Optional<Periods> periodsOf(Cnf formula) {
    Anchors anchors = new Anchors(formula.literals());
    anchors.add(Stores.chunk(formula.clauses()), 0);
    return Periods.find(anchors, formula.literals());
  }

  private static PeriodCutter cutter(ParallelSweep sweep, long capacity) throws IOException {
    return new PeriodCutter(
        sweep, periodsOf(PLAN).orElseThrow(), new Capacity(capacity, capacity), 1 << 26);
  }

  @Test
  void thePeriodIsTheStepAndACircuitHasNone() {
    assertEquals(STEP.literals(), periodsOf(PLAN).orElseThrow().period());
    assertEquals(Optional.empty(), periodsOf(Encodings.circuit(80_000, 3)));
  }

  @ParameterizedTest
  @CsvSource({"1, 1000000", "3, 1000000", "1, 50000"})
  void chunksHoldEachClauseOnceAndMostHaveACopy(int periods, long capacity) throws IOException {
    try (Workspace workspace = new Workspace(folder)) {
      ParallelSweep sweep = Stores.sweep(PLAN, workspace, 2);
      Cuts cuts = cutter(sweep, capacity).cut(periods);
      List<List<Integer>> all = new ArrayList<>();
      Set<List<List<Integer>>> seen = new HashSet<>();
      long inCopies = 0;
      for (int chunk = 0; chunk < cuts.chunks(); chunk++) {
        Cnf piece = new Cnf(0, Stores.read(cuts.chunk(chunk, sweep.store())));
        all.addAll(piece.clauses());
        assertTrue(piece.literals() <= capacity);
        inCopies +=
            seen.add(piece.shifted(PLAN.variables() - piece.highestUsed()).clauses())
                ? 0
                : piece.literals();
      }
      assertEquals(Stores.read(sweep.store()), all);
      assertTrue(
          inCopies >= (9 / periods - 1) * periods * STEP.literals(), inCopies + " in copies");
    }
  }

  /** No one length has half of the steps. */
  @Test
  void aStepThatChangesNowAndThenIsCutAtEachOfItsLengths() throws IOException {
    Cnf plan = START;
    List<Long> lengths = new ArrayList<>();
    for (int groups : new int[] {450, 455, 452}) {
      Cnf step = Encodings.step(groups, 2);
      plan = Encodings.plan(plan, step, 8);
      lengths.add(step.literals());
    }
    try (Workspace workspace = new Workspace(folder)) {
      Capacity capacity = new Capacity(1 << 20, 1 << 20);
      Cuts cuts =
          new PeriodCutter(
                  Stores.sweep(plan, workspace, 2),
                  periodsOf(plan).orElseThrow(),
                  capacity,
                  1 << 26)
              .cut(1);

      List<Long> sizes =
          IntStream.range(0, cuts.chunks())
              .mapToObj(chunk -> cuts.end(chunk) - cuts.start(chunk))
              .toList();
      for (long length : lengths) {
        assertTrue(Collections.frequency(sizes, length) >= 6, length + " in " + sizes);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.001, 1, true", "0.005, 2, true", "0.012, 4, true", "0.5, 8, false"})
  void chunksGrowWhileTheirCutsLoseMuch(double firstGain, int periods, boolean keepsSize)
      throws IOException {
    // A doubling halves the cuts, and so the gain of the next one.
    Trial trial = (first, second) -> firstGain * STEP.literals() / first.literals();
    try (Workspace workspace = new Workspace(folder)) {
      long literals = 20 * STEP.literals();
      Periods twenty =
          new Periods(STEP.literals(), List.of(new Periods.Run(0, literals, STEP.literals())));
      PeriodCutter cutter =
          new PeriodCutter(
              Stores.sweep(PLAN, workspace, 1), twenty, new Capacity(literals, literals), 1 << 26);
      assertEquals(new PeriodCutter.Verdict(periods, keepsSize), cutter.tryOut(trial));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 4, true", "0.3, 16, false"})
  void shortPeriodsAreJoinedAndTriedInTheLongestRun(double gain, int periods, boolean keepsSize)
      throws IOException {
    int length = 1 << 16;
    try (Workspace workspace = new Workspace(folder)) {
      Periods forty =
          new Periods(
              length,
              List.of(
                  new Periods.Run(0, 4 * length, length),
                  new Periods.Run(4 * length, 44 * length, length)));
      PeriodCutter cutter =
          new PeriodCutter(
              Stores.sweep(START, workspace, 1), forty, new Capacity(1 << 24, 1 << 24), 1 << 26);
      assertEquals(
          new PeriodCutter.Verdict(periods, keepsSize), cutter.tryOut((first, second) -> gain));
    }
  }
}
