package org.cnfold.reconcile;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.cnfold.message.Monitor;
import org.jspecify.annotations.Nullable;

/** A map from a fingerprint to the first {@link Entry} that had it, off the heap if it can be. */
final class Dictionary implements AutoCloseable {
  /** What Chronicle Map adds to an entry, with its spare room. */
  private static final int OVERHEAD_BYTES = 64;

  private final Map<Long, byte[]> map;

  /** Has room for that many entries, of that many ints in all. */
  Dictionary(long entries, long ints, Monitor monitor) {
    if (Chronicle.canOpen()) {
      map = Chronicle.open(entries, (double) ints * Integer.BYTES / entries);
    } else {
      monitor.inform(
          "the dictionary across chunks stays on the heap, which changes no output. To move it"
              + " off, run on a full JDK with "
              + Chronicle.FLAGS);
      map = new HashMap<>();
    }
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
    if (!(map instanceof HashMap)) {
      Chronicle.close(map);
    }
  }
}
