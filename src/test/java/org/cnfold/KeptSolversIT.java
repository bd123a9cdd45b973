package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Meaning;
import org.cnfold.testing.Rebuilt;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shell;
import org.cnfold.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real consumers of each dialect give a simplified file the answer of its original. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KeptSolversIT {
  /** Its inputs come first. */
  private static final Cnf CIRCUIT = Encodings.constrainedCircuit(60, 1);

  @TempDir Path folder;

  private Path in(String suffix) {
    return folder.resolve("in" + suffix);
  }

  private void simplify(String suffix, String text, Object... options) throws IOException {
    Files.writeString(in(suffix), text);
    Path out = folder.resolve("out" + suffix);
    Run.of("simplify", in(suffix), "-o", out, "--map", folder.resolve("map"), List.of(options))
        .ok();
    assertTrue(Meaning.of(Files.readString(out)).weight() < Meaning.of(text).weight());
  }

  private Run model(String suffix, String solver) throws IOException {
    String answer = Shell.run(folder, solver + " out" + suffix).out();
    return Run.piping(
        answer, "model", folder.resolve("out" + suffix), "--map", folder.resolve("map"));
  }

  @Test
  void claspFindsTheOptimumOfTheOriginal() throws IOException {
    Tools.assume("clasp");
    StringBuilder text =
        new StringBuilder(
            "p wcnf %d %d 99\n".formatted(CIRCUIT.variables(), CIRCUIT.clauses().size() + 12));
    text.append(CIRCUIT.body("99 "));
    for (int i = 0; i < 12; i++) {
      int variable = CIRCUIT.variables() - 5 * (i / 2);
      text.append(1 + i % 5).append(i % 2 == 0 ? " " : " -").append(variable).append(" 0\n");
    }
    Meaning original = Meaning.of(text.toString());
    simplify(".wcnf", text.toString());

    for (Run run :
        List.of(
            model(".wcnf", "clasp"),
            Run.of("solve", in(".wcnf"), "--simplify", "--solver=clasp"))) {
      assertEquals(30, run.code(), run.err());
      int optimum = original.optimum().orElseThrow();
      assertTrue(run.out().contains("o " + optimum + "\ns OPTIMUM FOUND\n"), run.out());
      assertEquals(optimum, original.cost(Rebuilt.valuesOf(run)));
      assertTrue(
          CIRCUIT.clauses().stream()
              .allMatch(c -> c.stream().anyMatch(Rebuilt.valuesOf(run)::contains)));
    }
  }

  /**
   * The first is true for one value of the outer block, the second false, the third has no clause
   * left.
   */
  @ParameterizedTest
  @CsvSource({
    "'e 4 0,a 5 0,e 1 2 3', '-1 4,-1 5,1 -4 -5,2 5,2 -1,3 -5,-3 1', 10, 'V 4 0'",
    "'a 4 0,e 5 0,a 3 0,e 1 2', '1 4 5,-1 3,2 -5 4,-2 -3', 20, 'V -4 0'",
    "'e 4 0,a 5 0,e 1 2 3', '1 4 5,-1 2,-2 3', 10, ''"
  })
  void depqbfGivesTheTruthValueAndTheOuterBlock(
      String prefix, String clauses, int code, String values) throws IOException {
    Tools.assume("depqbf");
    String matrix = clauses.replace(",", " 0\n") + " 0\n";
    simplify(
        ".qdimacs",
        "p cnf 5 " + matrix.lines().count() + "\n" + prefix.replace(',', '\n') + " 0\n" + matrix);

    for (Run run :
        List.of(
            model(".qdimacs", "depqbf --qdo"),
            Run.of("solve", in(".qdimacs"), "--simplify", "--solver=depqbf", "--", "--qdo"))) {
      assertEquals(code, run.code(), run.err());
      assertEquals(
          values,
          run.out()
              .lines()
              .filter(line -> line.matches("V -?[124] 0"))
              .collect(Collectors.joining()));
    }
  }

  @Test
  void cryptoMiniSatsModelSatisfiesTheXorLines() throws IOException {
    Tools.assume("cryptominisat5");
    int last = CIRCUIT.variables();
    String text = CIRCUIT.text() + "x1 2 %d 0\nx-3 %d %d 0\n".formatted(last, last - 1, last - 9);
    simplify(".cnf", text);

    Cnf whole = new Cnf(last, Meaning.of(text).hard());
    Rebuilt.assertSatisfies(whole, model(".cnf", "cryptominisat5 --verb 0"));
    Rebuilt.assertSatisfies(
        whole, Run.of("solve", in(".cnf"), "--simplify", "--solver=cryptominisat5"));

    Path out = folder.resolve("out.cnf");
    Files.writeString(out, Files.readString(out).replace("x-3", "x3"));
    model(".cnf", "cryptominisat5 --verb 0").failed(3, "clauses have changed");
  }

  @Test
  void claspCountsAsManyModels() throws IOException {
    Tools.assume("clasp");
    // Twelve inputs stay open.
    List<List<Integer>> clauses = new ArrayList<>(Encodings.constrainedCircuit(30, 2).clauses());
    IntStream.rangeClosed(1, 28).forEach(input -> clauses.add(List.of(input)));
    Cnf input = new Cnf(70, clauses);
    simplify(".cnf", input.text(), "--keep-count", "--keep=66");

    String count = " | sed -n 's/^c Models *: //p'";
    String expected = Meaning.of(input.text()).count(literal -> 1) + "\n";
    assertTrue(expected.length() > 3, expected);
    assertEquals(expected, Shell.run(folder, "clasp -n 0 -q out.cnf" + count).out());
  }
}
