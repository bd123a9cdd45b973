package org.cnfold.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.VariableSet;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A task that the product does not have gets all of the engine by implementing one interface. */
class ToyTaskTest {
  private static final int TILE_VARIABLES = 4;

  /** Variable 1 is pure, and so is 2 once the clause with 1 has gone. */
  private static final Cnf TILE =
      new Cnf(
          TILE_VARIABLES, List.of(List.of(1, -2), List.of(2, 3), List.of(3, -4), List.of(-3, 4)));

  private static final Set<Thread> WORKERS = ConcurrentHashMap.newKeySet();
  private static final AtomicInteger RUNS = new AtomicInteger();
  private static volatile CountDownLatch meeting = new CountDownLatch(0);

  @TempDir private Path folder;

  /** Drops the clauses of pure literals, and writes each such literal to the journal. */
  private record PureLiterals() implements ChunkTask {
    @Override
    public String phase() {
      return "pure";
    }

    @Override
    public Footprint footprint() {
      return new Footprint(64, 128, 1 << 20, 1 << 20);
    }

    @Override
    public boolean needsBorder() {
      return true;
    }

    @Override
    public ChunkResult run(Clauses chunk, int lastVariable, ChunkShare share) throws IOException {
      noteRun();
      List<List<Integer>> clauses = Stores.read(chunk);
      Set<Integer> frozen =
          Arrays.stream(share.border().frozen().toArray()).boxed().collect(Collectors.toSet());
      for (int pure; (pure = firstPure(clauses, frozen)) != 0; ) {
        int literal = pure;
        clauses.removeIf(clause -> clause.contains(literal));
        share.journal().accept(new int[] {0, literal}, 0, 2);
      }
      return new ChunkResult(Stores.chunk(clauses), 0, false, Removed.NOTHING);
    }

    private static int firstPure(List<List<Integer>> clauses, Set<Integer> frozen) {
      Set<Integer> all =
          clauses.stream()
              .flatMap(List::stream)
              .collect(Collectors.toCollection(LinkedHashSet::new));
      return all.stream()
          .filter(literal -> !all.contains(-literal) && !frozen.contains(Math.abs(literal)))
          .findFirst()
          .orElse(0);
    }
  }

  private static void noteRun() {
    RUNS.incrementAndGet();
    WORKERS.add(Thread.currentThread());
    meeting.countDown();
    assertTrue(assertDoesNotThrow(() -> meeting.await(1, TimeUnit.MINUTES)));
  }

  private record Outcome(List<List<Integer>> clauses, List<Integer> pure, PassTotals totals) {}

  private Outcome run(List<List<Integer>> clauses, int chunkLiterals, int threads)
      throws IOException {
    RUNS.set(0);
    WORKERS.clear();
    try (Workspace workspace = new Workspace(folder)) {
      Intake intake = new Intake(workspace);
      Stores.chunk(clauses).forEach(intake);
      List<Integer> pure = new ArrayList<>();
      PassTotals totals =
          new PassTotals((row, from, to) -> pure.add(row[from + 1]), Monitor.SILENT);
      Stage<ClauseStore> passes =
          new Passes<>(
              new ThreadEngine(workspace, new MemoryBudget(256 << 20), threads, Monitor.SILENT),
              new PureLiterals(),
              VariableSet.none(),
              new PassLimits(8, 0, 0, OptionalLong.of(chunkLiterals)),
              totals,
              Monitor.SILENT);
      return new Outcome(Stores.read(passes.run(intake.clauses()).clauses()), pure, totals);
    }
  }

  private static List<List<Integer>> tiles(int count) {
    return IntStream.range(0, count)
        .mapToObj(tile -> TILE.shifted(tile * TILE_VARIABLES).clauses())
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Test
  void itsWorkAndItsJournalAreReplayedOnCopies() throws IOException {
    // Even cuts leave ten tiles to each chunk.
    Outcome outcome = run(tiles(100), 82, 2);
    List<List<Integer>> left = new ArrayList<>();
    List<Integer> pure = new ArrayList<>();
    for (int shift = 0; shift < 100 * TILE_VARIABLES; shift += TILE_VARIABLES) {
      left.addAll(TILE.shifted(shift).clauses().subList(2, 4));
      pure.addAll(List.of(shift + 1, shift + 2));
    }
    assertEquals(left, outcome.clauses());
    assertEquals(pure, outcome.pure());
    assertEquals(9 * 80, outcome.totals().replayed());
    assertTrue(RUNS.get() <= outcome.totals().chunks() - 9);
  }

  @Test
  void theCensusTellsItWhatOtherChunksHold() throws IOException {
    // Each looks pure in its own chunk, which is otherwise a copy of the others.
    List<List<Integer>> clauses = tiles(100);
    clauses.set(0, List.of(-397, -2));
    clauses.set(200, List.of(-1001, -202));
    clauses.set(280, List.of(1001, -282));
    Outcome outcome = run(clauses, 82, 2);
    assertTrue(
        outcome
            .clauses()
            .containsAll(
                List.of(
                    List.of(-2, -397),
                    List.of(397, -398),
                    List.of(-202, -1001),
                    List.of(-282, 1001))));
    assertEquals(2 * 96, outcome.pure().size());
    assertEquals(2 * 96 + 4 * 4, outcome.clauses().size());
  }

  @Test
  void aLaterPassLeavesOutTheChunksThatNoEarlierCutConcerns() throws IOException {
    // Pairs of clauses with no pure literal, and then a chain that goes from its ends, pass by
    // pass.
    List<List<Integer>> idle = new ArrayList<>();
    for (int variable = 1; variable < 4000; variable += 2) {
      idle.addAll(List.of(List.of(variable, -variable - 1), List.of(-variable, variable + 1)));
    }
    List<List<Integer>> clauses = new ArrayList<>(idle);
    IntStream.range(5000, 5150).forEach(link -> clauses.add(List.of(link, -link - 1)));

    Outcome outcome = run(clauses, 82, 2);

    assertEquals(idle, outcome.clauses());
    assertTrue(outcome.totals().passes() > 1);
    // A pass over all of it has about a hundred.
    assertTrue(
        outcome.totals().chunks() < 100 + 50 * outcome.totals().passes() / 2,
        () -> outcome.totals().chunks() + " in " + outcome.totals().passes());
  }

  @Test
  void itRunsOnSeveralThreadsAtOnceWithTheSameResult() throws IOException {
    List<List<Integer>> clauses = Encodings.circuit(300, 1).clauses();
    Outcome alone = run(clauses, 200, 1);
    meeting = new CountDownLatch(2);
    Outcome together = run(clauses, 200, 3);
    assertTrue(WORKERS.size() > 1);
    assertEquals(alone.clauses(), together.clauses());
    assertEquals(alone.pure(), together.pure());
  }
}
