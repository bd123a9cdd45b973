package org.cnfold.reconcile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The dictionary for a JVM that lacks Chronicle Map's flags, as Spark's executors do. */
final class HeapDictionary implements Dictionary {
  private final Map<Long, int[]> firsts = new HashMap<>();

  @Override
  public int @Nullable [] putIfAbsent(int[] entry, int from, int to) {
    return firsts.putIfAbsent(Entry.fingerprint(entry, from), Arrays.copyOfRange(entry, from, to));
  }

  @Override
  public void close() {
    firsts.clear();
  }
}
