package org.cnfold.bench;

import java.util.Random;
import org.cnfold.mine.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Dense support counting, in time a 64-bit word, so that all sizes and shapes compare. */
public class KernelBenchmark extends Defaults {
  private static final int WORDS_AN_INVOCATION = 1 << 24;

  @Param({"scalar", "vector"})
  String kernel;

  /** The working set: one that fits L1, L2, L3 and no cache. */
  @Param({"32", "512", "32768", "1048576"})
  int kib;

  /** The columns that one call counts. */
  @Param("128")
  int items;

  /** The words of each column that one call counts, if the working set has that many. */
  @Param("32")
  int words;

  @Param("1")
  long weight;

  private Kernels kernels;
  private long[] bits;
  private int[][] blocks;
  private long[] masks;
  private long[] supports;
  private int next;

  static Kernels named(String name) {
    return switch (name) {
      case "scalar" -> Kernels.scalar();
      case "vector" -> Kernels.vector();
      case "auto" -> Kernels.automatic();
      default -> throw new IllegalArgumentException("the kernel is scalar, vector or auto");
    };
  }

  @Setup
  public void generate() {
    kernels = named(kernel);
    // Where the vector kernel cannot run, the scalar one stands in: the log must show that.
    System.out.println("kernel: " + kernels.report());
    int columnWords = (int) Math.max(1, kib * 1024L / Long.BYTES / items);
    int blockWords = Math.min(words, columnWords);
    blocks = new int[columnWords / blockWords][blockWords];
    for (int word = 0; word < blocks.length * blockWords; word++) {
      blocks[word / blockWords][word % blockWords] = word * items;
    }
    Random random = new Random(1);
    bits = random.longs((long) columnWords * items).toArray();
    masks = random.longs(blockWords).toArray();
    supports = new long[items];
  }

  /** Goes on round the working set, block by block, from where the last invocation stopped. */
  @Benchmark
  @OperationsPerInvocation(WORDS_AN_INVOCATION)
  public long[] count() {
    for (int left = WORDS_AN_INVOCATION / items; left > 0; left -= masks.length) {
      int used = Math.min(left, masks.length);
      kernels.forCount(used, items).count(bits, items, blocks[next], masks, used, weight, supports);
      next = next + 1 == blocks.length ? 0 : next + 1;
    }
    return supports;
  }
}
