package org.cnfold.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Packs ints of small magnitude into fewer bytes: first two bits of length for each, then the
 * bytes. On plain ints lz4 crawls from one short run of zeros to the next.
 */
final class Varints {
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private Varints() {}

  /** The room that {@code count} ints need, with the four-byte accesses that overshoot them. */
  static int mostBytes(int count) {
    return lengthBytes(count) + (count + 1) * Integer.BYTES;
  }

  private static int lengthBytes(int count) {
    return (count + 3) / 4;
  }

  /** Returns the number of bytes written. */
  static int encode(int[] ints, int from, int to, byte[] bytes) {
    int at = lengthBytes(to - from);
    int lengths = 0;
    for (int i = 0; i < to - from; i++) {
      int zigzag = ints[from + i] << 1 ^ ints[from + i] >> 31;
      int extra = (31 - Integer.numberOfLeadingZeros(zigzag | 1)) >>> 3;
      FOUR_BYTES.set(bytes, at, zigzag);
      at += 1 + extra;
      int shift = 2 * (i & 3);
      lengths = (lengths & ((1 << shift) - 1)) | extra << shift;
      bytes[i >>> 2] = (byte) lengths;
    }
    return at;
  }

  static void decode(byte[] bytes, int[] ints, int count) {
    int at = lengthBytes(count);
    for (int i = 0; i < count; i++) {
      int extra = bytes[i >>> 2] >>> (2 * (i & 3)) & 3;
      int zigzag = (int) FOUR_BYTES.get(bytes, at) & -1 >>> (24 - 8 * extra);
      at += 1 + extra;
      ints[i] = zigzag >>> 1 ^ -(zigzag & 1);
    }
  }
}
