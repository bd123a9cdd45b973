package org.cnfold.io.compress;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Messages;

/** The kinds of compression: known by their first bytes on input, and by suffix on output. */
public enum Compression {
  NONE(""),
  GZIP(".gz"),
  BZIP2(".bz2"),
  XZ(".xz"),
  LZMA(".lzma"),
  ZSTD(".zst"),
  LZ4(".lz4");

  private static final String UNWRITTEN =
      "zip 7z rar tgz tbz tbz2 txz tzst z lz lzo br sz bz gzip bzip2 zstd";

  private final String suffix;

  Compression(String suffix) {
    this.suffix = suffix;
  }

  /** The compression that a file of this name should have. */
  public static Compression of(String fileName) {
    String lowerCase = fileName.toLowerCase(Locale.ROOT);
    for (Compression kind : values()) {
      if (kind != NONE && lowerCase.endsWith(kind.suffix)) {
        return kind;
      }
    }
    return NONE;
  }

  /** The same for an output, whose name must not promise a format that is not written. */
  public static Compression ofOutput(String fileName) {
    Compression kind = of(fileName);
    String stem =
        fileName
            .toLowerCase(Locale.ROOT)
            .substring(0, Math.max(0, fileName.length() - kind.suffix.length()));
    String suffix = stem.substring(stem.lastIndexOf('.') + 1);
    if (stem.contains(".")
        && (suffix.equals("tar")
            || (kind == NONE && List.of(UNWRITTEN.split(" ")).contains(suffix)))) {
      throw new BadOptionException(
          "cannot write "
              + Messages.printable(fileName)
              + " as ."
              + suffix
              + ". The suffixes that compress are .gz, .bz2, .xz, .lzma, .zst and .lz4.");
    }
    return kind;
  }

  /** Compresses into {@code out} on another thread. Closing the result closes {@code out}. */
  public OutputStream wrap(OutputStream out) throws IOException {
    return this == NONE ? out : Encoders.open(this, out);
  }

  /** The compression of the bytes ahead. A skippable frame, which lz4 has too, counts as zstd. */
  public static Compression startOf(Lookahead in) throws IOException {
    if (in.has(0, "\037\213")) {
      return GZIP;
    }
    if (in.has(0, "BZh") && in.peek(3) >= '0' && in.peek(3) <= '9') {
      return BZIP2;
    }
    if (in.has(0, "\3757zXZ")) {
      return XZ;
    }
    long magic = in.peekNumber(0, 4);
    if (magic == 0xFD2FB528L || isSkippable(magic)) {
      return ZSTD;
    }
    if (magic == Lz4Frame.MAGIC || magic == Lz4Frame.LEGACY_MAGIC) {
      return LZ4;
    }
    return looksLikeLzma(in) ? LZMA : NONE;
  }

  static boolean isSkippable(long magic) {
    return magic >> 4 == 0x184D2A5;
  }

  // This format has no magic number. Text in UTF-32 can pass for its dictionary size, but never for
  // its length as well, which is unknown (all ones) or far below 2^48.
  private static boolean looksLikeLzma(Lookahead in) throws IOException {
    int properties = in.peek(0);
    long dictionary = in.peekNumber(1, 4);
    if (properties > 224 || dictionary < 4096 || in.peek(13) != 0) {
      return false;
    }
    long length = in.peekNumber(5, 8);
    return length == -1 || (length >>> 48 == 0 && properties == 0x5D);
  }
}
