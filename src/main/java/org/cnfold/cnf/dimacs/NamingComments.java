package org.cnfold.cnf.dimacs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.cnfold.base.IntList;
import org.jspecify.annotations.Nullable;

/** Picks the comments that name variables out of those that are written to it. */
public final class NamingComments extends OutputStream {
  private static final int LONGEST_LINE = 1 << 20;

  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final Reader reader;

  /** Takes each form of name, with the bytes of its line. */
  public interface Reader {
    void read(NameLine named, ByteArrayOutputStream line) throws IOException;

    void read(BitsLine named, ByteArrayOutputStream line) throws IOException;
  }

  /** Takes all forms alike. The literals are those of a {@link BitsLine}. */
  @FunctionalInterface
  interface Visitor extends Reader {
    void visit(String name, IntList literals, ByteArrayOutputStream line) throws IOException;

    @Override
    default void read(NameLine named, ByteArrayOutputStream line) throws IOException {
      if (!named.isClause()) {
        IntList one = new IntList(1);
        one.add(named.variable());
        visit(named.name(), one, line);
      }
    }

    @Override
    default void read(BitsLine named, ByteArrayOutputStream line) throws IOException {
      visit(named.name(), named.bits(), line);
    }
  }

  NamingComments(Reader reader) {
    this.reader = reader;
  }

  @Override
  public void write(int next) throws IOException {
    write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int from = offset, to = offset + length; from < to; ) {
      int end = from;
      while (end < to && bytes[end] != '\n') {
        end++;
      }
      line.write(bytes, from, Math.min(end - from, LONGEST_LINE - line.size()));
      if (end < to) {
        read(line.size() < LONGEST_LINE ? line.toString(StandardCharsets.UTF_8) : null);
        line.reset();
      }
      from = end + 1;
    }
  }

  private void read(@Nullable String comment) throws IOException {
    NameLine named = comment == null ? null : NameLine.of(comment);
    BitsLine bits = comment == null || named != null ? null : BitsLine.of(comment);
    if (named != null) {
      reader.read(named, line);
    } else if (bits != null) {
      reader.read(bits, line);
    }
  }
}
