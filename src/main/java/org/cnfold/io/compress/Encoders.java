package org.cnfold.io.compress;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/** The compressors, each set to need under 20 MB. A class for each loads only the one in use. */
final class Encoders {
  private Encoders() {}

  static OutputStream open(Compression kind, OutputStream out) throws IOException {
    return new WriteBehind(
        switch (kind) {
          case NONE -> out;
          case GZIP -> new GZIPOutputStream(out, 1 << 16);
          case BZIP2 -> Bzip2.open(out);
          case XZ, LZMA -> Lzma.open(kind, out);
          case ZSTD -> Zstandard.open(out);
          case LZ4 -> Lz4.open(out);
        });
  }

  /** The error for a system on which zstd's library cannot be unpacked or loaded. */
  static IOException noZstd(LinkageError cause) {
    return new IOException(
        "cannot load the zstd library. Java's temporary folder must be writable and allow"
            + " programs to run; or else use the zstd command in a pipe.",
        cause);
  }

  private static final class Bzip2 {
    static OutputStream open(OutputStream out) throws IOException {
      // It writes one byte at a time.
      return new BZip2CompressorOutputStream(new BufferedOutputStream(out, 1 << 16));
    }
  }

  private static final class Lzma {
    private static final int PRESET = 2;

    /**
     * kissat and CaDiCaL take only a header that claims 8 MiB, and a larger dictionary is harmless.
     */
    private static final String LZMA_HEADER = "5d00008000ffffffffffffffff";

    static OutputStream open(Compression kind, OutputStream out) throws IOException {
      LZMA2Options options = new LZMA2Options(PRESET);
      if (kind == Compression.XZ) {
        return new XZOutputStream(out, options);
      }
      OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
      buffered.write(HexFormat.of().parseHex(LZMA_HEADER));
      return new LZMAOutputStream(buffered, options, true);
    }
  }

  private static final class Zstandard {
    static OutputStream open(OutputStream out) throws IOException {
      try {
        return new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      } catch (LinkageError cause) {
        throw noZstd(cause);
      }
    }
  }

  private static final class Lz4 {
    static OutputStream open(OutputStream out) throws IOException {
      return new LZ4FrameOutputStream(
          out,
          LZ4FrameOutputStream.BLOCKSIZE.SIZE_256KB,
          -1,
          LZ4Factory.safeInstance().fastCompressor(),
          XXHashFactory.safeInstance().hash32(),
          LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
          LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM);
    }
  }
}
