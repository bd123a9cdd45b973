package org.cnfold.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.io.compress.Compression;
import org.cnfold.io.compress.DecoderMemory;
import org.cnfold.io.compress.Decompressor;
import org.cnfold.io.compress.Lookahead;
import org.cnfold.io.compress.ReadAhead;
import org.cnfold.store.MemoryBudget;

/** An input with its compression and its wide encoding taken off: ASCII is one byte a character. */
public final class DecodedText implements Closeable {
  /** A download is sometimes compressed a second time on its way. */
  private static final int MOST_LAYERS = 2;

  private final RawBytes raw;
  private final List<ReadAhead> layers = new ArrayList<>();
  private InputStream bytes;
  private long decoded;

  private DecodedText(RawBytes raw) {
    this.raw = raw;
    bytes = raw;
  }

  public static DecodedText open(Input input, MemoryBudget budget) throws IOException {
    DecodedText text = new DecodedText(input.open());
    try {
      text.unwrap(input, budget);
      return text;
    } catch (IOException | RuntimeException | Error failure) {
      try (text) {
        throw failure;
      }
    }
  }

  private void unwrap(Input input, MemoryBudget budget) throws IOException {
    Lookahead head = new Lookahead(raw);
    DecoderMemory memory = new DecoderMemory(input.name(), budget, 1);
    while (Compression.startOf(head) != Compression.NONE) {
      if (layers.size() == MOST_LAYERS) {
        throw input.error("the data is compressed more than twice over. Decompress it first.");
      }
      ReadAhead layer = new ReadAhead(new Decompressor(head, memory));
      layers.add(layer);
      head = new Lookahead(layer);
      memory = new DecoderMemory(input.name(), budget, 2);
    }
    BinaryFormats.refuse(head, input);
    bytes = WideText.narrow(head);
  }

  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = bytes.read(buffer, offset, length);
    decoded += Math.max(read, 0);
    return read;
  }

  /** What has been read so far. An uncompressed text counts as it is stored, in any encoding. */
  public ByteCount bytes() {
    return new ByteCount(layers.isEmpty() ? raw.count() : decoded, raw.count());
  }

  /** How many bytes {@link #read} has given. */
  public long decodedCount() {
    return decoded;
  }

  /** How many of the stored bytes have been consumed. */
  public long rawCount() {
    return raw.count();
  }

  @Override
  public void close() throws IOException {
    for (ReadAhead layer : layers) {
      layer.close();
    }
    raw.close();
  }
}
