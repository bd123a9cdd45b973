package org.cnfold.reconcile;

import org.cnfold.message.Monitor;
import org.jspecify.annotations.Nullable;

/** A map from a fingerprint to the first {@link Entry} that had it. */
public interface Dictionary extends AutoCloseable {
  /** The earlier entry with this one's fingerprint; if there is none, this one is kept. */
  int @Nullable [] putIfAbsent(int[] entry, int from, int to);

  @Override
  void close();

  /** Makes dictionaries. */
  @FunctionalInterface
  interface Factory {
    /** One with room for that many entries, of that many ints in all. */
    Dictionary open(long entries, long ints);
  }

  /** Needs no flags of the JVM. */
  static Factory onHeap() {
    return (entries, ints) -> new HeapDictionary();
  }

  /** Off the heap if this JVM allows it. The monitor hears if it does not. */
  static Factory offHeap(Monitor monitor) {
    return (entries, ints) -> {
      if (Chronicle.canOpen()) {
        return new ChronicleDictionary(entries, ints);
      }
      monitor.inform(
          "the dictionary across chunks stays on the heap, which changes no output. To move it"
              + " off, run on a full JDK with "
              + Chronicle.FLAGS);
      return new HeapDictionary();
    };
  }
}
