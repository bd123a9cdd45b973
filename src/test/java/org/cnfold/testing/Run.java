package org.cnfold.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Collection;
import java.util.stream.Stream;
import org.cnfold.cli.Main;
import org.cnfold.cli.Program;

/** What a command did. Standard input and output are Latin-1, so that each byte is a character. */
public record Run(int code, String out, String err) {
  /** Runs the command line in this process. A list among the words stands for its elements. */
  public static Run reading(InputStream in, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args =
        Stream.of(words)
            .<Object>flatMap(word -> word instanceof Collection<?> c ? c.stream() : Stream.of(word))
            .map(Object::toString)
            .toArray(String[]::new);
    int code = Main.run(new Program(in, out, new PrintStream(err, true, UTF_8)), args);
    return new Run(code, out.toString(ISO_8859_1), err.toString(UTF_8));
  }

  public static Run piping(String input, Object... words) {
    return reading(new ByteArrayInputStream(input.getBytes(ISO_8859_1)), words);
  }

  public static Run of(Object... words) {
    return piping("", words);
  }

  /** The output of a reduction that must succeed. */
  public static String reduce(String input, Object... options) {
    return piping(input, Stream.concat(Stream.of("reduce"), Stream.of(options)).toArray()).ok();
  }

  public static Cnf reduce(Cnf input, Object... options) {
    return Cnf.parse(reduce(input.text(), options));
  }

  /** The output of a run that must have succeeded. */
  public String ok() {
    assertEquals(0, code, err);
    return out;
  }

  /** Asserts that exit code, no output, and a plain message with these words. */
  public void failed(int expected, String... words) {
    assertEquals(expected, code, err);
    assertEquals("", out);
    assertTrue(err.startsWith("cnfold: "), err);
    assertFalse(err.contains("Exception") || err.contains("internal error"), err);
    said(words);
  }

  /** Asserts that standard error holds these words. */
  public Run said(String... words) {
    for (String word : words) {
      assertTrue(err.contains(word), () -> "no '" + word + "' in: " + err);
    }
    return this;
  }
}
