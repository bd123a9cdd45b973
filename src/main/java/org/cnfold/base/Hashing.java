package org.cnfold.base;

/** Fixed hash functions. They only find candidates: equality is always checked on the data. */
public final class Hashing {
  private Hashing() {}

  /** Spreads every bit of the value over the result. */
  public static long mix(long value) {
    long hash = (value + 1) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 32) * 0xD6E8FEB86659FD93L;
    return hash ^ hash >>> 32;
  }

  /** The same in 32 bits. Sums of these serve as hashes of sets. */
  public static int mixInt(int value) {
    int hash = (value + 1) * 0x9E3779B1;
    hash = (hash ^ hash >>> 15) * 0x85EBCA77;
    return hash ^ hash >>> 16;
  }

  /** Maps a hash of 32 bits evenly onto {@code [0, bound)}, by its high bits. */
  public static int below(int hash, int bound) {
    return (int) (((hash & 0xFFFFFFFFL) * bound) >>> 32);
  }

  /** The hash of {@code values[from..to)}, in that order. */
  public static long of(int[] values, int from, int to) {
    long hash = (long) to - from;
    for (int i = from; i < to; i++) {
      hash = Long.rotateLeft((hash + values[i]) * 0x9E3779B97F4A7C15L, 29);
    }
    return mix(hash);
  }

  /** A weaker hash of the first so many, and quicker, as no product waits for the one before. */
  public static long ofMany(int[] values, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long term = (((long) i << 32) + values[i]) * 0x9E3779B97F4A7C15L;
      sum += term ^ term >>> 29;
    }
    return sum;
  }

  /** Maps a hash evenly onto {@code [0, bound)}, by its high bits. */
  public static int below(long hash, int bound) {
    return (int) (((hash >>> 32) * bound) >>> 32);
  }
}
