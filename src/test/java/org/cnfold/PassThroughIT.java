package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shell;
import org.cnfold.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code cnfold-solve} under options that only the original can serve, against the solver alone.
 */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PassThroughIT {
  @TempDir private Path folder;

  /** The exit code, the answers and the count, and the file {@code res}. */
  private String outcome(String program, String words) throws IOException {
    String script =
        "{ %s %s; echo \"exit $?\"; } | grep -E '^(s |v |c Models|exit)'; cat res 2>/dev/null || :";
    return Shell.run(folder, script.formatted(program, words)).ok();
  }

  private static String dropIn(String solver) throws IOException {
    return "CNFOLD_OPTIONS='--solver " + solver + "' '" + Shell.launcher() + "-solve'";
  }

  @BeforeEach
  void prepare() throws IOException {
    Tools.assume("cadical", "minisat", "clasp", "cryptominisat5");
    Tools.script(folder.resolve("wrapper"), "exec clasp \"$@\"");
    for (String name : List.of("amo.cnf", "php7.cnf")) {
      Files.copy(Path.of("src/test/resources/faults", name), folder.resolve(name));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "clasp, -n 0 amo.cnf, Models         : 13",
    "clasp, amo.cnf 0, Models         : 13",
    "clasp, --models=0 <amo.cnf, Models         : 13",
    "clasp, --num=0 amo.cnf, Models         : 13",
    "clasp, -n0 <(cat amo.cnf), Models         : 13",
    "./wrapper, -n0 amo.cnf, Models         : 13",
    "cryptominisat5, --frat res php7.cnf, s UNSATISFIABLE",
    "cryptominisat5, --maxsol 100 amo.cnf, s UNSATISFIABLE",
    "cryptominisat5, --dumpresult res amo.cnf, -12 0",
    "cadical, -c 0 -o res php7.cnf, p cnf 42 133",
    "minisat, -no-elim -dimacs=res php7.cnf, p cnf 42 133"
  })
  void theCallerGetsWhatTheSolverAloneGives(String solver, String words, String known)
      throws IOException {
    String alone = outcome(solver, words);
    assertTrue(alone.contains(known), alone);
    Files.deleteIfExists(folder.resolve("res"));
    assertEquals(alone, outcome(dropIn(solver), words));
    if (Files.exists(folder.resolve("res"))) {
      assertEquals(alone, outcome(dropIn(solver), words));
    }
  }

  @Test
  void aCompressedFormulaIsEnumeratedToo() throws IOException {
    Run.of("pack", folder.resolve("amo.cnf"), "-o", folder.resolve("amo.cfz")).ok();
    assertEquals(outcome("clasp", "-n0 amo.cnf"), outcome(dropIn("clasp"), "--force -n0 amo.cfz"));
    assertEquals(outcome("clasp", "-n0 amo.cnf"), outcome(dropIn("clasp"), "-n0 <amo.cfz"));
  }

  @Test
  void solveTakesNoAnswerThatRestsOnAnAssumption() {
    Run.of("solve", folder.resolve("amo.cnf"), "--solver=clasp", "--", "--compute=1")
        .failed(2, "--compute", "cnfold-solve");
  }

  @ParameterizedTest
  @ValueSource(strings = {"amo.cnf res >>amo.cnf", "amo.cnf res >res"})
  void theSolversLinesAreAnOutputToo(String words) throws IOException {
    Shell.run(folder, dropIn("minisat") + " " + words).failed(2, "standard output");
  }

  @ParameterizedTest
  @CsvSource({
    "cadical, php7.cnf amo.cnf",
    "cadical, -w amo.cnf php7.cnf",
    "minisat, php7.cnf amo.cnf",
    "cryptominisat5, php7.cnf amo.cnf",
    "cryptominisat5, --frat=amo.cnf php7.cnf",
    "./wrapper, -o amo.cnf php7.cnf",
    "cryptominisat5, --dumpresult amo.cnf php7.cnf"
  })
  void aSecondFormulaIsNoPlaceForAResult(String solver, String words) throws IOException {
    String before = Files.readString(folder.resolve("amo.cnf"));
    Shell.run(folder, dropIn(solver) + " " + words).failed(2, "amo.cnf is a formula", "--force");
    assertEquals(before, Files.readString(folder.resolve("amo.cnf")));
  }
}
