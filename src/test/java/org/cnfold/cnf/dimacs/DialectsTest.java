package org.cnfold.cnf.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.cnfold.cnf.ClauseWriter;
import org.cnfold.io.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectsTest {
  private static final String MARK = "c cnfold format=1 originals=3 first-fresh=4\n";
  private static final String QBF = "p cnf 3 1\ne 1 0\na 2 3 0\n1 2 0\n";

  private static String lines(String text) {
    return text.replace('/', '\n') + "\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OLD_WCNF | 1 | p wcnf 3 2 9/4 -3 0/10 1 2 0 | p wcnf 3 2 9/9 1 2 0/4 -3 0
          OLD_WCNF | 0 | p wcnf 3 1/4 -3 0            | p wcnf 3 1/4 -3 0
          OLD_WCNF | 1 | p wcnf 3 2 18446744073709551615/9223372036854775807 3 0/18446744073709551615 1 0 | p wcnf 3 2 18446744073709551615/18446744073709551615 1 0/9223372036854775807 3 0
          WCNF     | 1 | 77 -3 0/5 0/h 1 2 0          | h 1 2 0/77 -3 0/5 0
          WCNF     | 0 | 7 1 0/10000000001 3 0        | c wcnf {"nhards": 0, "nsofts": 2}/7 1 0/10000000001 3 0
          WCNF     | 1 | 0 3 0/h 0                    | h 0/0 3 0
          CNF      | 2 | 3 1 0/-2 0                   | p cnf 3 2/3 1 0/-2 0
          CNF      | 1 | -3 1 0                       | p cnf 3 1/-3 1 0
          CNF      | 1 | p cnf 2 3/x1 -3 0/1 0/x 2 0  | p cnf 3 3/1 0/x1 -3 0/x 2 0
          CNF      | 1 | p cnf 3 1/x 1 3 0/1 0        | p cnf 3 2/1 0/x 1 3 0
          CNF      | 1 | p cnf 1 1/1 0/c p show 3 0   | p cnf 3 1/c p show 3 0/1 0
          CNF      | 1 | p cnf 1 1/1 0/c p weight -3 0.75 0 | p cnf 3 1/c p weight -3 0.75 0/1 0
          CNF      | 1 | p cnf 3 1/c red 9 of 10/c p weight 9 kg/1 0 | c red 9 of 10/c p weight 9 kg/p cnf 3 1/1 0
          OLD_WCNF | 2 | p wcnf 3 3 2.5/2.4 3 0/3 1 0/2.50 2 0 | p wcnf 3 3 2.5/2.5 1 0/2.5 2 0/2.4 3 0
          WCNF     | 0 | 1e-3 3 0/.5 1 0              | c wcnf {"nhards": 0, "nsofts": 2}/1e-3 3 0/.5 1 0
          QDIMACS  | 1 | p cnf 3 1/a 1 0/c ind 1 0/1 0 | c ind 1 0/p cnf 3 1/a 1 0/1 0
          QDIMACS  | 1 | p cnf 2 1/a 1 0/a 3 0/e 0/e 2 0/1 2 0 | p cnf 3 1/a 1 3 0/e 2 0/1 2 0
          """)
  void writesEachDialectBackStrictly(Dialect dialect, int hard, String in, String out)
      throws IOException {
    try (Reading reading = Reading.of(lines(in))) {
      assertEquals(dialect, reading.envelope.dialect());
      assertEquals(hard, reading.envelope.clauses());
      assertEquals(3, reading.envelope.variables());
      assertEquals(lines(out), reading.expanded(3));
      try (Reading again = Reading.of(reading.reduced(new Marker(3, 4, false), 3))) {
        assertEquals(Optional.empty(), again.envelope.differenceFrom(reading.envelope));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"a.wcnf, WCNF", "a.wcnf.xz, WCNF", "a.cnf, CNF", "a.wcnf.cnf, CNF"})
  void theNameSettlesWhatTheContentCannot(String name, Dialect dialect) throws IOException {
    InputStream text = new ByteArrayInputStream("1 -1 0\n2 1 0\n".getBytes(UTF_8));
    try (Reading reading = Reading.of(Input.of(text, name))) {
      assertEquals(dialect, reading.envelope.dialect());
    }
  }

  @Test
  void anEnvelopeLargerThanItsBuffersComesBackWhole() throws IOException {
    String comments = "c some words\n".repeat(30_000);
    String soft = "12345 -1 2 0\n".repeat(40_000);
    try (Reading reading = Reading.of(soft + comments + "h 1 0\n")) {
      assertEquals(comments + "h 1 0\n" + soft, reading.expanded(2));
      assertEquals(40_000, reading.envelope.passedClauses());
      assertEquals(80_000, reading.envelope.passedLiterals());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "c t mc, true",
    "c t wmc, true",
    "c t pmc, true",
    "c p weight 1 0.5 0, true",
    "c t pmc/c p show 1 0, false",
    "c t pwmc/c p show 0, false",
    "c p weight 1 0.5 0/c ind 1 0, false",
    "c t pmc/c ind is short for independent, true",
    "c the mc, false"
  })
  void knowsWhenAllVariablesAreCounted(String comments, boolean all) throws IOException {
    try (Reading reading = Reading.of("p cnf 1 0\n" + lines(comments))) {
      assertEquals(all, reading.envelope.reasonToKeepCount(true).isPresent());
    }
  }

  @Test
  void strippingKeepsCountingLinesAndMarkers() throws IOException {
    String kept = "c t pmc\nc ind 1 0\nc red 1 2 0\nc MUST MULTIPLY BY 2**7\n";
    Input input = Reading.input(MARK + "c index 9\nc p cnf 9 9\n" + kept + "p cnf 4 0\n");
    try (Reading reading =
        new Reading(input, new ReadOptions(false, false, true), Reading.BUDGET)) {
      String newer = "c cnfold format=1 originals=4 first-fresh=2147483648 keep-count\n";
      Marker marker = new Marker(4, 1L << 31, true);
      String twice = reading.reduced(marker, 4);
      assertEquals(newer + MARK + "p cnf 4 0\n" + kept, twice);
      try (Reading again = Reading.of(twice)) {
        assertEquals(List.of(marker, new Marker(3, 4, false)), again.envelope.markers());
        assertEquals(MARK + "p cnf 4 0\n" + kept, again.expanded(4));
      }
    }
  }

  @Test
  void freshVariablesJoinTheInnermostBlockAndLeaveItAgain() throws IOException {
    try (Reading original = Reading.of(QBF);
        Reading once = Reading.of(original.reduced(new Marker(3, 6, false), 7));
        Reading twice = Reading.of(once.reduced(new Marker(7, 10, false), 10))) {
      Reading.assertMentions(twice.expanded(10), "\ne 1 0\na 2 3 0\ne 6 7 10 0\n");
      assertEquals(QBF, once.expanded(3));
      assertEquals(Optional.empty(), twice.envelope.differenceFrom(original.envelope));
      assertEquals(Optional.empty(), twice.envelope.differenceFrom(once.envelope));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p cnf 3 0/e 1 0/a 2 0 | p cnf 3 0                    | is QDIMACS
          p cnf 3 0/e 1 0/a 2 0 | p cnf 3 0/a 2 0/e 1 0        | on the original variables
          p cnf 3 0/e 1 0/a 2 0 | p cnf 4 0/e 1 4 0/a 2 0      | innermost
          p cnf 3 0/e 1 0/a 2 0 | p cnf 4 0/e 1 0/a 2 4 0      | innermost
          p cnf 3 0/e 1 0/a 2 0 | p cnf 5 0/e 1 0/a 2 0/e 5 0  | fresh variable 4
          h 1 0/2 3 0           | h 1 0/3 3 0                  | weights
          h 1 0/2 3 0           | h 1 0/h 3 0                  | 1 soft clause
          p cnf 3 1/x 1 2 0     | p cnf 3 1/x 1 -2 0           | XOR
          c ind 1 0/p cnf 3 0   | c ind 2 0/p cnf 3 0          | counters
          p cnf 3 0             | p cnf 2 0                    | declares 2 variables
          """)
  void namesWhatAReductionMustNotChange(String before, String after, String difference)
      throws IOException {
    try (Reading original = Reading.of(lines(before));
        Reading reduced = Reading.of(MARK + lines(after))) {
      Reading.assertMentions(
          reduced.envelope.differenceFrom(original.envelope).orElseThrow(), difference);
    }
  }

  @Test
  void aWriterRefusesToFinishUnderAFalseHeader() {
    FormulaWriter writer =
        new FormulaWriter(
            OutputStream.nullOutputStream(), Envelope.plain(1), List.of(), 1, 1, Layout.AS_READ);
    assertThrows(IllegalStateException.class, writer::finish);
  }

  @Test
  void headPartsAndTailCanBeWrittenApart() throws IOException {
    try (Reading reading = Reading.of("2 3 0\nh 1 0\n")) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      FormulaWriter ends =
          new FormulaWriter(
              out, reading.envelope, List.of(new Marker(3, 4, false)), 3, 1, Layout.AS_READ);
      ends.writeHead();
      ClauseWriter part = new ClauseWriter(out, Layout.AS_READ.clauseOpening(reading.envelope));
      reading.clauses.forEach(part);
      part.flush();
      ends.writeTail();
      assertEquals(MARK + "h 1 0\n2 3 0\n", out.toString(UTF_8));
    }
  }
}
