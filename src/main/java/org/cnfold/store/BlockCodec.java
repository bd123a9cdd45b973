package org.cnfold.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/**
 * Writes and reads spilled blocks with one thread's buffers.
 *
 * <p>On disk a block is: the checksum of all that follows, the position of its bucket's previous
 * block, the number of ints, the packed size, and the lz4 data of the {@link Varints}.
 */
final class BlockCodec {
  /** The position before a bucket's first block. */
  static final long NO_BLOCK = -1;

  private static final int PREVIOUS = 4;
  private static final int INTS = 12;
  private static final int PACKED_SIZE = 16;
  private static final int HEADER_BYTES = 20;

  private final ScratchFile file;

  // Pure Java: the native twin would unpack a library outside the private folder.
  private final LZ4Factory lz4 = LZ4Factory.safeInstance();
  private byte[] plain = {};
  private byte[] packed = new byte[HEADER_BYTES];

  BlockCodec(ScratchFile file) {
    this.file = file;
  }

  ScratchFile file() {
    return file;
  }

  /** Appends {@code ints[from..to)} as a block and returns its position. */
  long write(int[] ints, int from, int to, long previous) throws IOException {
    LZ4Compressor compressor = lz4.fastCompressor();
    plain = atLeast(plain, Varints.mostBytes(to - from));
    int plainSize = Varints.encode(ints, from, to, plain);
    packed = atLeast(packed, HEADER_BYTES + compressor.maxCompressedLength(plainSize));
    int packedSize = compressor.compress(plain, 0, plainSize, packed, HEADER_BYTES);
    ByteBuffer.wrap(packed)
        .putLong(PREVIOUS, previous)
        .putInt(INTS, to - from)
        .putInt(PACKED_SIZE, packedSize)
        .putInt(0, checksum(packedSize));
    long position = file.size();
    file.append(packed, HEADER_BYTES + packedSize);
    return position;
  }

  long previous(long position) throws IOException {
    file.read(position, packed, HEADER_BYTES);
    long previous = ByteBuffer.wrap(packed).getLong(PREVIOUS);
    if (previous < NO_BLOCK || previous >= position) {
      throw file.corrupt();
    }
    return previous;
  }

  void read(long position, Block block) throws IOException {
    file.read(position, packed, HEADER_BYTES);
    int packedSize = ByteBuffer.wrap(packed).getInt(PACKED_SIZE);
    if (packedSize < 0 || packedSize > file.size() - position) {
      throw file.corrupt();
    }
    packed = atLeast(packed, HEADER_BYTES + packedSize);
    file.read(position, packed, HEADER_BYTES + packedSize);
    ByteBuffer header = ByteBuffer.wrap(packed);
    if (header.getInt(0) != checksum(packedSize)) {
      throw file.corrupt();
    }
    int size = header.getInt(INTS);
    plain = atLeast(plain, Varints.mostBytes(size));
    lz4.safeDecompressor().decompress(packed, HEADER_BYTES, packedSize, plain, 0);
    Varints.decode(plain, block.resize(size), size);
  }

  private int checksum(int packedSize) {
    CRC32C checksum = new CRC32C();
    checksum.update(packed, PREVIOUS, HEADER_BYTES - PREVIOUS + packedSize);
    return (int) checksum.getValue();
  }

  private static byte[] atLeast(byte[] bytes, int size) {
    return bytes.length >= size ? bytes : new byte[size + 1024];
  }
}
