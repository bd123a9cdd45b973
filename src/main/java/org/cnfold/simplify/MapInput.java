package org.cnfold.simplify;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;
import org.cnfold.base.BadInputException;
import org.cnfold.base.Checksums;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.io.DecodedText;
import org.cnfold.io.Input;

/** Reads what {@link MapOutput} wrote. No number leaves it before its block is checked. */
final class MapInput implements Closeable {
  private static final int MOST_FORMAT_DIGITS = 9;

  private final Input input;
  private final DecodedText bytes;
  private final Monitor monitor;
  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final byte[] block = new byte[MapOutput.BLOCK_BYTES];
  private int position;
  private int limit;
  private long blockStart;

  MapInput(Input input, DecodedText bytes, Monitor monitor) {
    this.input = input;
    this.bytes = bytes;
    this.monitor = monitor;
  }

  /** Returns the format. */
  int readOpening() throws IOException {
    StringBuilder line = new StringBuilder();
    int longest = MapOutput.OPENING.length() + MOST_FORMAT_DIGITS;
    while (line.length() < longest && bytes.read(block, 0, 1) > 0 && block[0] != '\n') {
      line.append((char) (block[0] & 0xFF));
    }
    if (!line.toString().startsWith(MapOutput.OPENING)) {
      throw input.error("this is not a map. Name the file that 'cnfold simplify --map' wrote.");
    }
    String format = line.substring(MapOutput.OPENING.length());
    if (!format.matches("[1-9][0-9]*")) {
      throw damaged();
    }
    if (Integer.parseInt(format) > MapOutput.FORMAT) {
      throw input.error(
          "a later cnfold wrote this map, in format %s. This one reads formats up to %s, so upgrade it."
              .formatted(format, MapOutput.FORMAT));
    }
    return Integer.parseInt(format);
  }

  long number() throws IOException {
    long value = 0;
    for (int bits = 0; bits < Long.SIZE; bits += 7) {
      if (position == limit && !readBlock()) {
        break;
      }
      value |= (block[position] & 0x7FL) << bits;
      if (block[position++] >= 0) {
        return value;
      }
    }
    throw damaged();
  }

  int numberUpTo(int most) throws IOException {
    long value = number();
    if (value < 0 || value > most) {
      throw damaged();
    }
    return (int) value;
  }

  /** False for the empty one at the end. */
  private boolean readBlock() throws IOException {
    blockStart = bytes.decodedCount();
    position = 0;
    limit = readInt();
    if (limit < 0 || limit > block.length) {
      throw damaged();
    }
    readFully(block, limit);
    if (readInt() != Checksums.crc32c(block, 0, limit)) {
      throw damaged();
    }
    digest.update(block, 0, limit);
    monitor.advance(limit);
    return limit > 0;
  }

  private int readInt() throws IOException {
    return ByteBuffer.wrap(readFully(new byte[Integer.BYTES], Integer.BYTES)).getInt();
  }

  private byte[] readFully(byte[] target, int length) throws IOException {
    if (bytes.readNBytes(target, 0, length) < length) {
      throw input.error(
          "the map ends early, after %s, so it is cut short. Restore it, or simplify the original again."
              .formatted(Messages.count(bytes.decodedCount(), "byte")));
    }
    return target;
  }

  /** Checks the end of the file, and returns its digest. */
  String finish() throws IOException {
    if (position < limit || readBlock()) {
      throw damaged();
    }
    byte[] sum = readFully(new byte[MapOutput.DIGEST_BYTES], MapOutput.DIGEST_BYTES);
    if (!Arrays.equals(sum, Arrays.copyOf(digest.digest(), sum.length))
        || bytes.read(block, 0, 1) > 0) {
      throw damaged();
    }
    return HexFormat.of().formatHex(sum);
  }

  BadInputException damaged() {
    return input.error(
        "the map is damaged, at byte "
            + Messages.count(blockStart)
            + " or after. Restore it, or simplify the original again.");
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
