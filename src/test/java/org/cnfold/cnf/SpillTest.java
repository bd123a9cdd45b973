package org.cnfold.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cnfold.base.IntList;
import org.cnfold.base.ScratchChannels;
import org.cnfold.base.Workspace;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpillTest {
  private final Workspace workspace;

  SpillTest(@TempDir Path folder) {
    workspace = new Workspace(folder);
  }

  @AfterEach
  void closeWorkspace() throws IOException {
    workspace.close();
  }

  private static void add(Spill spill, int bucket, List<List<Integer>> rows) throws IOException {
    Rows.write(rows, (ints, from, to) -> spill.add(bucket, ints, from, to));
  }

  @Test
  void eachBucketKeepsItsRowsInOrder() throws IOException {
    for (int bufferBytes : List.of(0, 4096, 1 << 20)) {
      try (Spill spill = new Spill(workspace, 4, bufferBytes)) {
        List<List<List<Integer>>> expected =
            Stream.<List<List<Integer>>>generate(ArrayList::new).limit(4).toList();
        Random random = new Random(bufferBytes);
        for (List<Integer> row : Rows.random(bufferBytes, 3000)) {
          int bucket = random.nextInt(3);
          add(spill, bucket, List.of(row));
          expected.get(bucket).add(row);
          if (random.nextInt(1000) == 0) {
            spill.releaseBuffers();
          }
        }
        assertHolds(expected, spill);
      }
    }
  }

  /** Few buckets get long runs, which are sorted, and many get single rows. */
  @ParameterizedTest
  @CsvSource({"3, 0", "3, 4096", "3, 1048576", "200, 4096"})
  void aDistributedBatchKeepsTheOrderWithinEachBucket(int buckets, int bufferBytes)
      throws IOException {
    Spill spill = new Spill(workspace, buckets + 1, bufferBytes);
    List<List<List<Integer>>> expected =
        Stream.<List<List<Integer>>>generate(ArrayList::new).limit(buckets + 1).toList();
    Random random = new Random(buckets);
    for (int batch = 0; batch < 4; batch++) {
      List<List<Integer>> rows = Rows.random(batch, 800);
      IntList targets = new IntList();
      for (List<Integer> row : rows) {
        targets.add(1 + random.nextInt(buckets));
        expected.get(targets.get(targets.size() - 1)).add(row);
      }
      spill.distribute(Stores.chunk(rows), targets).run();
    }

    assertHolds(expected, spill);
  }

  private static void assertHolds(List<List<List<Integer>>> expected, Spill spill)
      throws IOException {
    for (int bucket = 0; bucket < spill.buckets(); bucket++) {
      List<List<Integer>> rows = expected.get(bucket);
      assertEquals(rows, Stores.read(spill.bucket(bucket)));
      assertEquals(rows.size(), spill.clauses(bucket));
      assertEquals(rows.stream().mapToLong(List::size).sum(), spill.literals(bucket));
    }
  }

  @Test
  void aRowMayBeLongerThanTheLargestBlock() throws IOException {
    List<List<Integer>> rows = new ArrayList<>();
    for (int length : List.of(3, 65_535, 65_536, 65_537, 0, 131_072, 200_000, 1)) {
      rows.add(new Random(length).ints(length).boxed().toList());
    }
    Spill spill = new Spill(workspace, 1, 1 << 20);
    add(spill, 0, rows);
    assertEquals(rows, Stores.read(spill.bucket(0)));
  }

  @Test
  void oneBucketMayBeFilledWhileAnotherIsRead() throws IOException {
    List<List<Integer>> rows = Rows.random(3, 2000);
    Spill spill = new Spill(workspace, 2, 0);
    add(spill, 0, rows);
    spill.bucket(0).forEach((ints, from, to) -> spill.add(1, ints, from, to));
    assertEquals(rows, Stores.read(spill.bucket(1)));
  }

  @Test
  void packsSmallNumbers() throws IOException {
    Spill spill = new Spill(workspace, 1, 1 << 16);
    for (int row = 0; row < 100_000; row++) {
      spill.add(0, new int[] {1, 2, 3}, 0, 3);
    }
    assertTrue(workspace.peakBytes() > 0 && workspace.peakBytes() < 150_000);
  }

  @Test
  void noticesAnyFlippedBit() throws IOException, ReflectiveOperationException {
    Spill spill = new Spill(workspace, 1, 0);
    for (int row = 0; row < 70; row++) {
      spill.add(0, new int[] {row / 8, -7}, 0, 2);
    }
    FileChannel channel = ScratchChannels.first(workspace);
    for (int bit = 0; bit < 8 * channel.size(); bit++) {
      ScratchChannels.flip(channel, bit / 8, bit % 8);
      assertThrows(IOException.class, () -> Stores.read(spill.bucket(0)), "bit " + bit);
      ScratchChannels.flip(channel, bit / 8, bit % 8);
    }
    assertEquals(70, Stores.read(spill.bucket(0)).size());
  }

  @Test
  void aFileCutShortIsAnErrorWithAdvice() throws IOException, ReflectiveOperationException {
    Spill spill = new Spill(workspace, 1, 0);
    add(spill, 0, Rows.random(4, 200));
    FileChannel channel = ScratchChannels.first(workspace);
    channel.truncate(channel.size() - 1);
    Exception error = assertThrows(IOException.class, () -> Stores.read(spill.bucket(0)));
    assertTrue(error.toString().contains("--tmp-dir"), error.toString());
  }
}
