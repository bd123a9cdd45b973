package org.cnfold.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.cnfold.base.Monitor;
import org.cnfold.base.ScratchChannels;
import org.cnfold.base.Workspace;
import org.cnfold.testing.FaultyFileSystem;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClauseStoreTest {
  private final Workspace workspace;

  ClauseStoreTest(@TempDir Path folder) {
    workspace = new Workspace(folder);
  }

  @AfterEach
  void closeWorkspace() throws IOException {
    workspace.close();
  }

  @Test
  void givesClausesBackAcrossBlocks() throws IOException {
    for (int blockInts : List.of(32, 100, 256, 1000, 4096, 1 << 22)) {
      List<List<Integer>> rows = Rows.random(blockInts, 1000);
      try (ClauseStore store = new ClauseStore(workspace, blockInts)) {
        Rows.write(rows.subList(0, 500), store);
        assertEquals(rows.subList(0, 500), Stores.read(store));
        Rows.write(rows.subList(500, 1000), store);
        assertEquals(rows, Stores.read(store));
        assertEquals(1000, store.clauses());
        assertEquals(rows.stream().mapToLong(List::size).sum(), store.literals());
        assertEquals(rows.stream().mapToInt(List::size).max().orElseThrow(), store.longest());
      }
    }
  }

  @Test
  void packsLiteralsOfAnyRange() throws IOException {
    Random random = new Random(1);
    for (int bits = 0; bits <= 32; bits++) {
      int base = random.nextInt();
      int mask = (int) ((1L << bits) - 1);
      List<List<Integer>> rows = new ArrayList<>();
      for (int row = 0; row < 200; row++) {
        rows.add(
            random.ints(bits % 2 == 0 ? 2 : row % 7).mapToObj(any -> base + (any & mask)).toList());
      }
      ClauseStore store = new ClauseStore(workspace, 100);
      Rows.write(rows, store);
      assertEquals(rows, Stores.read(store), bits + " bits");
    }
  }

  @Test
  void packsBlocksOfMoreValuesThanOneTileHolds() throws IOException {
    List<Integer> row = new Random(1).ints(150_001, -99_999, 99_999).boxed().toList();
    ClauseStore store = new ClauseStore(workspace);
    Rows.write(List.of(row, List.of(1)), store);
    assertEquals(List.of(row, List.of(1)), Stores.read(store));
  }

  @Test
  void aStoreOfManyBlocksIsMappedAndAFailureToMapIsAdvice(@TempDir Path folder) throws IOException {
    List<List<Integer>> rows = Collections.nCopies(1100, List.of(1, -2, 3));
    Set<String> failed = new HashSet<>();
    for (int step = 500; step < 3000; step += 500) {
      FaultyFileSystem files = new FaultyFileSystem(1, step);
      try (Workspace faulty = new Workspace(files.wrap(folder))) {
        ClauseStore store = new ClauseStore(faulty, 4);
        Rows.write(rows, store);
        assertEquals(rows, Stores.read(store));
      } catch (IOException failure) {
        assertTrue(failure.getMessage().contains("--tmp-dir"), failure::toString);
        failed.add(files.fault().orElseThrow().split(" ")[0]);
      }
    }
    assertEquals(Set.of("write", "map"), failed);
  }

  @Test
  void stretchesThatAreCopiedAsTheyArePackedLoseNoClause() throws IOException {
    List<List<Integer>> rows = Rows.random(5, 2000);
    ClauseStore store = new ClauseStore(workspace, 100);
    Rows.write(rows, store);
    ClauseStore copy = store.twin();
    for (long from = 0, step = store.literals() / 7; from < store.literals(); from += step) {
      new Stretch(store, from, Math.min(store.literals(), from + step)).copyTo(copy);
    }

    assertEquals(rows, Stores.read(copy));
    assertEquals(
        List.of(store.clauses(), store.literals()), List.of(copy.clauses(), copy.literals()));
    // Such a copy has short blocks, and groupings rely on its twin's having the same.
    ClauseStore twin = new ParallelSweep(copy, 2, Monitor.SILENT).copy(clauses -> {});
    for (int block = 0; block < copy.blocks(); block++) {
      assertEquals(Stores.read(copy.reader().read(block)), Stores.read(twin.reader().read(block)));
    }
  }

  @Test
  void aParallelSweepKeepsTheOrder() throws IOException {
    List<List<Integer>> rows = Rows.random(3, 3000);
    ClauseStore store = new ClauseStore(workspace, 100);
    Rows.write(rows, store);
    for (int threads : List.of(1, 2, 9)) {
      assertEquals(rows, Stores.read(new ParallelSweep(store, threads, Monitor.SILENT).clauses()));
    }
  }

  @Test
  void aDiskThatIsTooSmallIsNamedBeforeItFills() throws IOException {
    Rows.write(Rows.random(3, 300), new ClauseStore(workspace, 100));
    workspace.requireRoom(1);
    Exception error = assertThrows(IOException.class, () -> workspace.requireRoom(1L << 60));
    assertTrue(error.getMessage().matches("(?s).*needs about.*--tmp-dir.*"), error.getMessage());
  }

  @Test
  void aSmallStoreTouchesNoDisk() throws IOException {
    Rows.write(Rows.random(1, 1000), new ClauseStore(workspace));
    assertEquals(0, workspace.peakBytes());
  }

  @Test
  void aSweepAdvancesTheMonitorByItsUnits() throws IOException {
    ClauseStore store = new ClauseStore(workspace, 512);
    Rows.write(Rows.random(2, 300), store);
    AtomicLong advanced = new AtomicLong();
    Monitor counting =
        new Monitor() {
          @Override
          public void advance(long units) {
            advanced.addAndGet(units);
          }
        };
    Stores.read(store.watchedBy(counting));
    assertEquals(store.sweepUnits(), advanced.get());
  }

  @Test
  void noticesAnyFlippedBit() throws IOException, ReflectiveOperationException {
    ClauseStore store = new ClauseStore(workspace, 8);
    for (int clause = 0; clause < 20; clause++) {
      store.accept(new int[] {clause, -7}, 0, 2);
    }
    FileChannel channel = ScratchChannels.first(workspace);
    for (int bit = 0; bit < 8 * channel.size(); bit++) {
      ScratchChannels.flip(channel, bit / 8, bit % 8);
      Exception error = assertThrows(IOException.class, () -> Stores.read(store), "bit " + bit);
      assertTrue(error.toString().contains("corrupt"), error.toString());
      ScratchChannels.flip(channel, bit / 8, bit % 8);
    }
    assertEquals(20, Stores.read(store).size());
  }
}
