package org.cnfold.simplify;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;
import org.cnfold.base.Checksums;

/** Writes a map's numbers, seven bits to a byte, in blocks with checksums. */
public final class MapOutput {
  public static final String OPENING = "cnfold map ";

  /** The latest, which lists kept variables. */
  static final int FORMAT = 2;

  static final int BLOCK_BYTES = 1 << 16;
  static final int DIGEST_BYTES = 16;

  private final OutputStream out;
  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES + 2 * Integer.BYTES);

  MapOutput(OutputStream out, int format) throws IOException {
    this.out = out;
    out.write((OPENING + format + "\n").getBytes(StandardCharsets.US_ASCII));
    block.position(Integer.BYTES);
  }

  /** Takes all 64 bits as unsigned. */
  void number(long value) throws IOException {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      put((int) rest | 0x80);
    }
    put((int) rest);
  }

  private void put(int next) throws IOException {
    if (block.position() == Integer.BYTES + BLOCK_BYTES) {
      writeBlock();
    }
    block.put((byte) next);
  }

  private void writeBlock() throws IOException {
    int length = block.position() - Integer.BYTES;
    digest.update(block.array(), Integer.BYTES, length);
    block.putInt(0, length).putInt(Checksums.crc32c(block.array(), Integer.BYTES, length));
    out.write(block.array(), 0, block.position());
    block.position(Integer.BYTES);
  }

  /** Ends the file with an empty block and the digest, which it returns. */
  String finish() throws IOException {
    writeBlock();
    writeBlock();
    byte[] sum = Arrays.copyOf(digest.digest(), DIGEST_BYTES);
    out.write(sum);
    out.flush();
    return HexFormat.of().formatHex(sum);
  }
}
