package org.cnfold.cnf.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cnfold.base.BadInputException;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.Clauses;
import org.cnfold.io.Input;
import org.cnfold.io.compress.Compression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaReaderTest {
  private static final List<List<Integer>> CLAUSES = List.of(List.of(1, -2), List.of(-3));

  @ParameterizedTest
  @EnumSource(Compression.class)
  void readsAnyTextFormInsideAnyCompression(Compression kind) throws IOException {
    String text = "c é\uD83D\uDE00\np cnf 3 2\n1\u00A0\u22122 0\n-3\u2009 0\n";
    int turn = 0;
    for (Charset charset :
        List.of(
            UTF_8, UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"))) {
      for (String mark : List.of(charset.equals(UTF_8) ? "" : "\uFEFF", "\uFEFF")) {
        String lineEnd = List.of("\n", "\r\n", "\r", "\r\r\n").get(turn++ % 4);
        byte[] bytes = (mark + text.replace("\n", lineEnd) + "\032").getBytes(charset);
        try (Reading reading = Reading.of(Reading.slowPipe(Reading.compress(kind, bytes)))) {
          assertEquals(
              "c é\uD83D\uDE00\np cnf 3 2\n1 -2 0\n-3 0\n",
              new String(reading.expanded(3).getBytes(ISO_8859_1), UTF_8));
        }
      }
    }
  }

  @Test
  void numbersOfEveryLengthSurviveBothPathsAndTheWriter() throws IOException {
    Random random = new Random(1);
    List<String> blanks = List.of(" ", " ", " ", " ", "\n", "\r\n", "\t", "  ", " \r", " +");
    StringBuilder loose = new StringBuilder("p cnf 2147483647 30000\n");
    StringBuilder strict = new StringBuilder(loose);
    for (int clause = 0; clause < 30_000; clause++) {
      for (int left = random.nextInt(6); left >= 0; left--) {
        int variable = Math.max(1, random.nextInt() >>> 1 >>> random.nextInt(31));
        int literal = left == 0 ? 0 : random.nextBoolean() ? variable : -variable;
        loose.append(blanks.get(random.nextInt(literal < 0 ? 9 : 10))).append(literal);
        strict.append(literal).append(left == 0 ? "\n" : " ");
      }
    }
    try (Reading reading = Reading.of(loose.toString())) {
      assertEquals(strict.toString(), reading.expanded(Integer.MAX_VALUE));
    }
    long lines = loose.toString().lines().count();
    Reading.assertRefused(Reading.input(loose + " 1 oops 0\n"), "line " + lines + ":", "'oops'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2147483648",
        "-2147483648",
        "4294967300",
        "18446744073709551620",
        "1-2",
        "--1",
        "-",
        "-0",
        "1.5",
        "1e3",
        "2x",
        "cat",
        "1,2",
        "+-1"
      })
  void refusesWhatIsNoLiteralOnBothPaths(String word) {
    for (String padding : List.of("", "1 2 0\n".repeat(20))) {
      Reading.assertRefused(
          Reading.input("p cnf 9 1\n3 " + word + " 0\n" + padding), "line 2", word);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          "* #variable= 2/+1 x1 >= 1;"     | OPB
          +1 x1 +1 x2 >= 1;                | OPB
          aag 1 1 0 1 0                    | AIGER
          (set-logic QF_BV)                | SMT-LIB
          p pcnf 2 1 1/vp 1 0              | 2020 model counting
          p wcnf 2 1/w 1 0.5 0/1 2 0       | 2020 model counting
          p cnf 2 1/a 1 0/d 2 1 0          | DQDIMACS
          p cnf 2 1/1 2 0/a 1 0            | iCNF
          p knf 2 1                        | KNF
          c graph/p edge 2 1/e 1 2         | graph
          version https:                   | Git LFS
          p cnf 2 2/1 0/%/2 0              | ends a formula
          p cnf 2 1 0/1 0                  | end of the header
          p cnf 2147483648 1/1 0           | 2,147,483,647
          p cnf 2 1/h 1 0                  | hard clause
          p wcnf 2 1 9/1e9999 1 0          | expected a weight
          h 1 0/18446744073709551616 1 0   | 18446744073709551615
          h 1 0/x 1 2 0                    | XOR
          1 2 3/4 5                        | ends inside a clause
          1 -1 0/2 1 2 0                   | CNF or WCNF
          c only a comment                 | not DIMACS
          c cnfold format=4 novel/p cnf 0 0 | later cnfold
          c cnfold format=1 originals=5 first-fresh=5/p cnf 5 0 | damaged
          p cnf 1 0/c ind 99999999999 0    | above the limit
          """)
  void refusesByName(String lines, String name) {
    Reading.assertRefused(Reading.input(lines.replace('/', '\n') + "\n"), name);
  }

  @Test
  void refusesArchivesAlsoInsideACompression() throws IOException {
    byte[] tar = new byte[1024];
    System.arraycopy("c.cnf".getBytes(UTF_8), 0, tar, 0, 5);
    System.arraycopy("ustar".getBytes(UTF_8), 0, tar, 257, 5);
    Reading.assertRefused(Reading.input(Reading.compress(Compression.GZIP, tar)), "tar archive");
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("a.cnf"));
    }
    Reading.assertRefused(Reading.input(zip.toByteArray()), "zip archive");
  }

  @Test
  void escapesControlCharactersInMessages() {
    Reading.assertRefused(Reading.input("p cnf 1 1\n1 \033[2J 0\n"), "'\\u001b[2J'");
  }

  @Test
  void aMissingFileOrAFolderIsBadInput(@TempDir Path folder) {
    Reading.assertRefused(Input.of(folder), "folder");
    Reading.assertRefused(Input.of(folder.resolve("absent")), "absent", "No such file");
  }

  @Test
  void ignoringTheHeaderTakesAnyCountAndJoinsFormulas() throws IOException {
    Input input = Reading.input("p cnf 2 7\n1 -2 0\np cnf 5 1\n-3 0\n");
    try (Reading reading = new Reading(input, new ReadOptions(true, true, false), Reading.BUDGET)) {
      assertEquals(CLAUSES, reading.lists());
      assertEquals(5, reading.envelope.variables());
    }
  }

  @Test
  void aLongClauseIsRefusedWithABudgetThatReadsIt() throws IOException {
    MemoryBudget least = new MemoryBudget(MemoryBudget.MINIMUM);
    int length = least.longestClause() + 1;
    String text = "p cnf 1 1\n" + "1 ".repeat(length) + "0\n";
    BadInputException refusal =
        assertThrows(
            BadInputException.class,
            () -> new Reading(Reading.input(text), ReadOptions.DEFAULT, least));
    Reading.assertMentions(refusal.getMessage(), "line 2", "--memory 320m");
    try (Reading reading =
        new Reading(Reading.input(text), ReadOptions.DEFAULT, new MemoryBudget(320L << 20))) {
      assertEquals(length, reading.envelope.literals());
    }
  }

  @Test
  void piecesCutAtAnyLineJoinToTheWhole() throws IOException {
    List<String> lines = List.of("p cnf 3 2\n", "1\n", "c 5 0\n", "-2\n", "0 -3\n", "0\n");
    for (int cut = 0; cut <= lines.size(); cut++) {
      Clauses joined = new Clauses();
      for (List<String> part : List.of(lines.subList(0, cut), lines.subList(cut, lines.size()))) {
        try (Workspace workspace = new Workspace(null)) {
          Input input = Reading.input(String.join("", part));
          FormulaReader.Piece piece =
              new FormulaReader(ReadOptions.DEFAULT, workspace, Reading.BUDGET, Monitor.SILENT)
                  .readPiece(input, joined);
          Arrays.stream(piece.openLiterals().toArray()).forEach(joined::addLiteral);
        }
      }
      assertEquals(CLAUSES, Reading.lists(joined));
    }
  }
}
