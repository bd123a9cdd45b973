package generators;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Writes numbers fast enough that a generator does not hold up the program that it feeds. */
final class Text {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ZEROS = 0x3030303030303030L;
  private static final int GROUP = 10_000;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SLACK = 32;

  /** The four digits of each number, one a byte, the first in the lowest. */
  private static final int[] DIGITS =
      IntStream.range(0, GROUP)
          .map(n -> (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24)
          .toArray();

  private final OutputStream out;
  private final byte[] buffer = new byte[BUFFER_BYTES + SLACK];
  private int used;
  private long written;

  Text(OutputStream out) {
    this.out = out;
  }

  void line(String line) throws IOException {
    for (byte character : line.getBytes(StandardCharsets.US_ASCII)) {
      put(character);
    }
    put('\n');
  }

  /** Writes a positive number, with a minus sign if {@code sign} is negative, and a separator. */
  void number(int sign, int value, char separator) throws IOException {
    buffer[used] = '-';
    used += sign >>> 31;
    int high = value / (GROUP * GROUP);
    int low = value % (GROUP * GROUP);
    long digits = DIGITS[low / GROUP] | (long) DIGITS[low % GROUP] << 32;
    if (high == 0) {
      withoutLeadingZeros(digits);
    } else {
      withoutLeadingZeros((long) DIGITS[high] << 32);
      EIGHT_BYTES.set(buffer, used, digits | ZEROS);
      used += Long.BYTES;
    }
    put(separator);
  }

  private void withoutLeadingZeros(long digits) {
    int zeros = Long.numberOfTrailingZeros(digits) / Byte.SIZE;
    EIGHT_BYTES.set(buffer, used, (digits | ZEROS) >>> (zeros * Byte.SIZE));
    used += Long.BYTES - zeros;
  }

  void put(int character) throws IOException {
    buffer[used++] = (byte) character;
    if (used >= BUFFER_BYTES) {
      flush();
    }
  }

  /** Returns the bytes written so far. */
  long flush() throws IOException {
    out.write(buffer, 0, used);
    written += used;
    used = 0;
    return written;
  }
}
