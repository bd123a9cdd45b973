package org.cnfold.io;

import java.io.IOException;
import org.cnfold.io.compress.Lookahead;
import org.jspecify.annotations.Nullable;

/** Names the archives and documents that are mistaken for text. */
final class BinaryFormats {
  private BinaryFormats() {}

  static void refuse(Lookahead in, Input input) throws IOException {
    String archive = archive(in);
    if (archive != null) {
      throw input.error("this is " + archive + ". Unpack it, and name the file inside.");
    }
    if (in.has(0, "\037\235") || in.has(0, "LZIP") || in.has(0, "\211LZO")) {
      throw input.error(
          "this compression (compress, lzip or lzop) is not supported. Decompress it in a pipe.");
    }
    if (in.has(0, "%PDF-")) {
      throw input.error("this is a PDF document, not DIMACS or other plain text.");
    }
  }

  private static @Nullable String archive(Lookahead in) throws IOException {
    if (in.has(0, "PK\003\004") || in.has(0, "PK\005\006")) {
      return "a zip archive";
    }
    if (in.has(0, "7z\274\257")) {
      return "a 7z archive";
    }
    if (in.has(0, "Rar!")) {
      return "a rar archive";
    }
    return in.has(257, "ustar\0") || in.has(257, "ustar  \0") ? "a tar archive" : null;
  }
}
