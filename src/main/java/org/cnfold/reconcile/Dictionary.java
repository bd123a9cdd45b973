package org.cnfold.reconcile;

import java.nio.ByteBuffer;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/** An off-heap map from a fingerprint to the first {@link Entry} that had it. */
final class Dictionary implements AutoCloseable {
  /** What Chronicle Map adds to an entry, with its spare room. */
  private static final int OVERHEAD_BYTES = 64;

  static {
    // Chronicle would otherwise report its use over the network and print a banner.
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
  }

  private final ChronicleMap<Long, byte[]> map;

  /** Has room for that many entries, of that many ints in all. */
  Dictionary(long entries, long ints) {
    long room = entries + entries / 4 + 1024;
    map =
        ChronicleMap.of(Long.class, byte[].class)
            .entries(room)
            .averageValueSize(Math.max(16, (double) ints * Integer.BYTES / entries))
            .maxBloatFactor(16)
            .skipCloseOnExitHook(true)
            .create();
  }

  /** The memory that such a dictionary takes. */
  static long bytesFor(long entries, long ints) {
    return entries * OVERHEAD_BYTES + 2 * ints * Integer.BYTES;
  }

  /** The earlier entry with this one's fingerprint; if there is none, this one is kept. */
  int @Nullable [] putIfAbsent(int[] entry, int from, int to) {
    byte[] bytes = new byte[(to - from) * Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().put(entry, from, to - from);
    byte[] earlier = map.putIfAbsent(Entry.fingerprint(entry, from), bytes);
    if (earlier == null) {
      return null;
    }
    int[] ints = new int[earlier.length / Integer.BYTES];
    ByteBuffer.wrap(earlier).asIntBuffer().get(ints);
    return ints;
  }

  @Override
  public void close() {
    map.close();
  }
}
