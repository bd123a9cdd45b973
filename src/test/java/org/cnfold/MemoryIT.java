package org.cnfold;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Shell;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The promise of {@code --memory}, as the system measures it, on up to three times as much text.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MemoryIT {
  private static final long BUDGET = 256 << 20;
  private static final int CLIQUE = 30;
  private static final int CLIQUES = 74_000;

  @TempDir private static Path folder;

  @BeforeAll
  static void writeTheInput() throws IOException {
    assumeTrue(Shell.run(folder, "env time -f %M true").code() == 0, "GNU time is absent");
    writeCliques(folder.resolve("in"), CLIQUES);
    assertTrue(Files.size(folder.resolve("in")) > 3 * BUDGET);
  }

  @Test
  void reduceStaysWithinTheBudget() throws IOException {
    assertReduces(System.getProperty("java.home"), "in", CLIQUES);
  }

  @ParameterizedTest
  @MethodSource("org.cnfold.testing.Shell#javaHomes")
  void verifyAndExpandStayWithinTheBudget(String java) throws IOException {
    // Growth with the input shows on one Java. Another differs in what the JVM itself takes.
    int cliques = CLIQUES / (java.equals(System.getProperty("java.home")) ? 3 : 9);
    writeCliques(folder.resolve("shorter"), cliques);
    assertReduces(java, "shorter", cliques);
    clausesAfter(java, "verify shorter out");
    String pairs = Long.toString((long) cliques * CLIQUE * (CLIQUE - 1) / 2);
    assertEquals(pairs, clausesAfter(java, "expand out"));
  }

  private static void assertReduces(String java, String input, int cliques) throws IOException {
    int best = cliques * (3 * CLIQUE - 6);
    String left = clausesAfter(java, "reduce " + input + " -o out && cat out");
    assertEquals(best, Integer.parseInt(left), best / 100.0);
  }

  @Test
  void packingStaysWithinTheBudgetInBothDirections() throws IOException {
    String java = System.getProperty("java.home");
    // Its copies pack fast, and the random numbers after them fill the tables of every thread.
    Shell.run(folder, "{ head -n 6000000 in; shuf -i 1-2000000 | paste - - -; } >mixed").ok();
    clausesAfter(java, "pack mixed --threads 8 -o packed");

    assertEquals(
        "0", clausesAfter(java, "unpack packed --threads 8 | cmp - mixed 2>&1 | sed s/^/x/"));
  }

  @Test
  void explainAndASetOfFilesStayWithinTheBudget() throws IOException {
    String java = System.getProperty("java.home");
    int lines = 4000 * CLIQUE * (CLIQUE - 1) / 2;
    Shell.run(
            folder,
            "mkdir set; tail -n "
                + lines
                + " in >set/a.cnf; sed -n 2,"
                + (lines + 1)
                + "p';"
                + (lines + 1)
                + "q' in >set/b.cnf; split -l 150000 --additional-suffix=.cnf set/a.cnf set/")
        .ok();
    clausesAfter(java, "reduce set --out-dir smaller --threads 8");
    for (String name : List.of("a", "b")) {
      assertEquals(
          "1",
          clausesAfter(
              java, "explain set/" + name + ".cnf | grep '^4,000 at-most-one constraints of 30 '"));
    }
  }

  /** Runs the command, checks its peak, and counts the clauses that it prints. */
  private static String clausesAfter(String java, String command) throws IOException {
    String cnfold = "env JAVA_HOME='" + java + "' time -f %M -o peak '" + Shell.launcher() + "' ";
    String options = " --memory 256m -q " + (command.matches("(un)?pack .*") ? "" : "--tmp-dir . ");
    String script =
        "{ "
            + cnfold
            + command.replaceFirst(" ", options)
            + "; } | { LC_ALL=C grep -cv ^[cp] || :; }";
    String printed = Shell.run(folder, script).ok().strip();
    long peak = Long.parseLong(Files.readString(folder.resolve("peak")).strip()) << 10;
    assertTrue(peak < BUDGET, command + " took " + peak + " bytes");
    return printed;
  }

  /** The first half are copies. The others have the same size, and each its own signs. */
  private static void writeCliques(Path file, int cliques) throws IOException {
    Random random = new Random(1);
    try (OutputStream out = Files.newOutputStream(file)) {
      String header = "p cnf 1100000000 " + (long) cliques * CLIQUE * (CLIQUE - 1) / 2 + "\n";
      out.write(header.getBytes(US_ASCII));
      for (int first = 1_000_000_000; first < 1_000_000_000 + cliques * CLIQUE; first += CLIQUE) {
        int signs = first < 1_000_000_000 + cliques / 2 * CLIQUE ? 0 : random.nextInt();
        out.write(clique(first, signs).getBytes(US_ASCII));
      }
    }
  }

  /** Printing each literal only once saves seconds. */
  private static String clique(int first, int signs) {
    String[] literals = new String[CLIQUE];
    Arrays.setAll(literals, index -> signed(first + index, signs) + " ");
    StringBuilder text = new StringBuilder(12_000);
    for (int one = 0; one < CLIQUE; one++) {
      for (int other = one + 1; other < CLIQUE; other++) {
        text.append(literals[one]).append(literals[other]).append("0\n");
      }
    }
    return text.toString();
  }

  private static int signed(int variable, int signs) {
    return (signs >> variable & 1) == 0 ? -variable : variable;
  }

  /** Its chunks are full of variables, and all its variables would not fit a table. */
  @Test
  void simplifyStaysWithinTheBudget() throws IOException {
    Cnf piece = Encodings.constrainedCircuit(10_000, 1);
    int copies = 40;
    try (Writer out = Files.newBufferedWriter(folder.resolve("circuit"))) {
      out.write("p cnf 2147483647 " + copies * piece.clauses().size() + "\n");
      for (int copy = 0; copy < copies; copy++) {
        out.write(piece.shifted(copy * (Integer.MAX_VALUE / copies)).body(""));
      }
    }

    String left =
        clausesAfter(System.getProperty("java.home"), "simplify circuit --map map --proof proof");

    assertTrue(Integer.parseInt(left) < copies * piece.clauses().size(), left);
  }

  /** Neither its variables nor its gates fit their tables, and one clause is as long as allowed. */
  @Test
  void aSweepStaysWithinTheBudget() throws IOException {
    String gates =
        "for (g = 1300001; g <= 4300000; g++) print -g, g - 1, 0, -g, g - 9, 0, g, 1 - g, 9 - g, 0";
    String write =
        "{ echo p cnf 4300000 9000001; awk 'BEGIN { " + gates + " }'; seq 1300000; echo 0; } >raw";
    Shell.run(folder, write).ok();

    // Nothing needs a gate.
    assertEquals("1", clausesAfter(System.getProperty("java.home"), "simplify raw --map map"));
  }

  /**
   * Every other variable is kept, in a list and in soft clauses, so the free numbers have no runs.
   */
  @Test
  void millionsOfKeptVariablesStayWithinTheBudget() throws IOException {
    int last = 24_000_000;
    Cnf circuit = Encodings.constrainedCircuit(40_000, 1);
    Files.writeString(
        folder.resolve("soft"), circuit.shifted(last - circuit.variables()).body("h "));
    Shell.run(
            folder, "seq 2 2 2000000 | sed 's/.*/1 & 0/' >>soft; seq 2000002 2 " + last + " >keep")
        .ok();

    String left =
        clausesAfter(
            System.getProperty("java.home"),
            "simplify soft --keep-from keep --ignore-header --map map");

    assertTrue(Integer.parseInt(left) - 1_000_000 < circuit.clauses().size(), left);
  }

  @Test
  void emptyClausesTakeNoMemory() throws IOException {
    String write =
        "{ echo p cnf 2700000 10900000; yes 0 | head -n 10000000; seq 2700000 | paste -d ' ' - - - | sed 's/$/ 0/'; } >empty";
    Shell.run(folder, write).ok();
    // Each chunk may keep one.
    assertEquals(
        900_001,
        Integer.parseInt(clausesAfter(System.getProperty("java.home"), "reduce empty")),
        9);
  }
}
