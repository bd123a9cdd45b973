package org.cnfold.cnf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.cnfold.base.ScratchFile;

/**
 * Writes and reads blocks of clauses with one thread's buffers.
 *
 * <p>On disk a block is: the checksum of all that follows, its size in bytes, a link and a tag that
 * belong to the caller, and the ints of {@link BitPacking}.
 */
final class BlockCodec {
  static final int HEADER_BYTES = 20;

  private static final int SIZE = 4;
  private static final int LINK = 8;
  private static final int TAG = 16;

  /** Larger buffers only serve one long clause, and are not kept. */
  private static final int MOST_KEPT_INTS = 1 << 18;

  private final BitPacking packing = new BitPacking();
  private int[] words = {};
  private byte[] bytes = new byte[HEADER_BYTES];

  /** Appends a block, and returns its position. */
  long append(ScratchFile file, Clauses clauses, long link, int tag) throws IOException {
    allowWords(BitPacking.mostInts(clauses));
    int count = packing.pack(clauses, words);
    int size = HEADER_BYTES + count * Integer.BYTES;
    ByteBuffer block = buffer(size).putInt(0).putInt(size).putLong(link).putInt(tag);
    block.asIntBuffer().put(words, 0, count);
    block.putInt(0, checksum(block));
    long position = file.size();
    file.append(bytes, size);
    trim();
    return position;
  }

  /** The link of the block there, and its size. Neither is checked yet. */
  Header header(ScratchFile file, long position) throws IOException {
    ByteBuffer header = buffer(HEADER_BYTES);
    file.read(position, bytes, HEADER_BYTES);
    return new Header(header.getLong(LINK), header.getInt(SIZE));
  }

  record Header(long link, int size) {}

  /** Reads the block there, and returns its tag. */
  int read(ScratchFile file, long position, int size, Clauses target) throws IOException {
    if (size < HEADER_BYTES || size > file.size() - position) {
      throw file.corrupt();
    }
    ByteBuffer block = buffer(size);
    file.read(position, bytes, size);
    return unpack(file, block, target);
  }

  /** Appends the block there to another file, and returns the number of its clauses. */
  int copy(ScratchFile file, long position, int size, ScratchFile target) throws IOException {
    ByteBuffer block = buffer(size);
    file.read(position, bytes, size);
    check(file, block);
    target.append(bytes, size);
    return block.getInt(HEADER_BYTES);
  }

  /** Unpacks a buffer that holds one whole block, and returns its tag. */
  int unpack(ScratchFile file, ByteBuffer block, Clauses target) throws IOException {
    block.order(ByteOrder.nativeOrder());
    check(file, block);
    int count = (block.limit() - HEADER_BYTES) / Integer.BYTES;
    allowWords(count);
    block.position(HEADER_BYTES).asIntBuffer().get(words, 0, count);
    packing.unpack(words, target);
    trim();
    return block.getInt(TAG);
  }

  private static void check(ScratchFile file, ByteBuffer block) throws IOException {
    if (block.getInt(0) != checksum(block)) {
      throw file.corrupt();
    }
  }

  private static int checksum(ByteBuffer block) {
    CRC32C checksum = new CRC32C();
    checksum.update(block.slice(SIZE, block.limit() - SIZE));
    return (int) checksum.getValue();
  }

  private ByteBuffer buffer(int size) {
    bytes = bytes.length >= size ? bytes : new byte[size + size / 8];
    return ByteBuffer.wrap(bytes, 0, size).order(ByteOrder.nativeOrder());
  }

  private void allowWords(int count) {
    words = words.length >= count ? words : new int[count + count / 8];
  }

  private void trim() {
    if (words.length > MOST_KEPT_INTS) {
      words = new int[0];
      bytes = new byte[HEADER_BYTES];
    }
  }
}
