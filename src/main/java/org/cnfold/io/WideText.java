package org.cnfold.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.cnfold.io.compress.BlockInput;
import org.cnfold.io.compress.Lookahead;
import org.jspecify.annotations.Nullable;

/** Turns UTF-16 and UTF-32 into UTF-8. */
final class WideText extends BlockInput {
  private final Reader reader;
  private final char[] chars = new char[1 << 14];
  private int held;
  private ByteBuffer encoded = ByteBuffer.allocate(0);

  private WideText(InputStream in, Charset charset) {
    reader = new InputStreamReader(in, charset);
  }

  /** The text in UTF-8 if it is wide, and otherwise as it is. */
  static InputStream narrow(Lookahead in) throws IOException {
    Charset charset = wideCharset(in);
    return charset == null ? in : new WideText(in, charset);
  }

  // With no byte-order mark, the zero bytes of the first character tell, as that one is ASCII.
  private static @Nullable Charset wideCharset(Lookahead in) throws IOException {
    long two = in.peekNumber(0, 2);
    long four = in.peekNumber(0, 4);
    if (isFirstCharacter(four)) {
      return Charset.forName("UTF-32LE");
    }
    if (isFirstCharacter(Integer.reverseBytes((int) four))) {
      return Charset.forName("UTF-32BE");
    }
    if (isFirstCharacter(two)) {
      return UTF_16LE;
    }
    return isFirstCharacter(Character.reverseBytes((char) two)) ? UTF_16BE : null;
  }

  private static boolean isFirstCharacter(long code) {
    return code == 0xFEFF || code == 0xA0 || (code > 0 && code < 0x80);
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    while (!encoded.hasRemaining()) {
      int read = reader.read(chars, held, chars.length - held);
      if (read < 0) {
        return -1;
      }
      int end = held + read;
      held = Character.isHighSurrogate(chars[end - 1]) ? 1 : 0;
      encoded = ByteBuffer.wrap(new String(chars, 0, end - held).getBytes(UTF_8));
      chars[0] = chars[end - 1];
    }
    int step = Math.min(length, encoded.remaining());
    encoded.get(bytes, offset, step);
    return step;
  }
}
