package org.cnfold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every row of cases.tsv through the command line, from a file and from a slow pipe. */
class CommandLineCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TempDir private Path folder;

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(CASES.resolve("cases.tsv")).stream()
        .skip(1)
        .map(row -> row.split("\t"))
        .map(row -> Arguments.of(CASES.resolve(row[0]), row[1]));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachCaseGetsItsOutcome(Path file, String expected) throws IOException {
    for (Run run : List.of(Run.of("reduce", file), Run.reading(slowPipe(file), "reduce"))) {
      switch (expected) {
        case "same", "warn" -> {
          assertEquals(Cnf.parse(reference()), Cnf.parse(run.ok()));
          assertEquals(expected.equals("warn"), run.err().contains("warning"), run.err());
        }
        case "own" -> {
          Cnf own = Cnf.parse(Files.readString(file));
          assertEquals(own.clean(), Cnf.parse(run.ok()).resolvedDownTo(own.variables()));
          assertEquals(own.variables(), Cnf.parse(Run.piping(run.ok(), "expand").ok()).variables());
        }
        default -> run.failed(3);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void strictRunsWriteAFileThatVerifiesOrNoFileAtAll(Path file, String expected)
      throws IOException {
    Path out = folder.resolve("out.cnf");
    Run run = Run.of("reduce", file, "--strict", "-o", out);
    if (expected.equals("warn") || expected.equals("error")) {
      run.failed(3, file.getFileName().toString());
      assertEquals(Set.of(), Folders.names(folder));
    } else {
      assertEquals("", run.ok());
      Run.of("verify", file, out).ok();
    }
  }

  @Test
  void commentsAreKeptByteForByteUnlessStripped() throws IOException {
    String text = Files.readString(CASES.resolve("latin1-comment.cnf"), ISO_8859_1);
    String comment = text.lines().filter(line -> line.startsWith("c")).findFirst().orElseThrow();
    assertTrue(Run.reduce(text).contains(comment + "\n"));
    assertEquals(reference(), Run.reduce(text, "--strip-comments"));
  }

  @Test
  void ignoreHeaderReadsTheClausesThatAreThere() {
    Path file = CASES.resolve("fewer-clauses-than-header.cnf");
    Run.of("reduce", file).failed(3, "--ignore-header");
    assertFalse(Cnf.parse(Run.of("reduce", file, "--ignore-header").ok()).clauses().isEmpty());
  }

  private static String reference() {
    return Run.of("reduce", CASES.resolve("clean.cnf")).ok();
  }

  /** Gives a few bytes at a time, and never admits that more are waiting. */
  private static InputStream slowPipe(Path file) throws IOException {
    Random random = new Random(1);
    return new FilterInputStream(new ByteArrayInputStream(Files.readAllBytes(file))) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return super.read(bytes, offset, Math.min(length, 1 + random.nextInt(3)));
      }

      @Override
      public int available() {
        return 0;
      }
    };
  }
}
