package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Proofs;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Solvers;
import org.cnfold.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded runs in which a real solver's output and proof are cut or falsified at any point, and the
 * solver then exits, crashes or hangs. Brute force judges whatever {@code solve} reports.
 */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnreliableSolverIT {
  private static final int VARIABLES = 12;

  private static final List<String> ENDINGS =
      List.of(
          "exit $code",
          "exit $code",
          "exit 0",
          "exit 1",
          "exit 10",
          "exit 20",
          "kill -SEGV $$",
          "kill -KILL $$",
          "sleep 100");

  @TempDir private Path folder;

  /** What becomes of a file on its way. */
  private static String damage(Random random) {
    return switch (random.nextInt(8)) {
      case 0, 1 -> "head -c $(($(wc -c <\"$f\") * " + random.nextInt(100) + " / 100))";
      case 2 -> "sed '" + random.nextInt(1, 4) + "~" + random.nextInt(2, 6) + "d'";
      case 3 -> "sed -E 's/ -([0-9])/ \\1/" + random.nextInt(1, 4) + "'";
      case 4 -> "tail -n " + random.nextInt(3);
      default -> "cat";
    };
  }

  private Path solver(Random random, String real, String lie) throws IOException {
    StringBuilder script = new StringBuilder("echo $$ >>\"${0%/*}/pids\"\ncase $1 in\n");
    for (String side : List.of("original", "reduced")) {
      script.append(
          """
          *%s.*) %s "$1" ${2:+"$2.all"} >"$1.all"; code=$?
            f=$1.all; %s <"$f"
            f=$2.all; [ -z "$2" ] || %s <"$f" >"$2"
            %s;;
          """
              .formatted(
                  side,
                  real,
                  random.nextInt(6) == 0 ? lie : damage(random),
                  damage(random),
                  ENDINGS.get(random.nextInt(ENDINGS.size()))));
    }
    return Tools.script(folder.resolve("solver"), script + "esac");
  }

  private Run solve(String text, Path solver, Random random, Object... options) throws Exception {
    Path tmp = Files.createDirectories(folder.resolve("tmp"));
    Run run =
        Run.piping(
            text,
            "solve",
            "--goal=size",
            "--solver",
            solver,
            "--tmp-dir",
            tmp,
            "--timeout=0.4",
            random.nextBoolean() ? "--race" : "-q",
            List.of(options));
    Tools.awaitEnd(folder.resolve("pids"));
    Files.deleteIfExists(folder.resolve("pids"));
    assertEquals(Set.of(), Folders.names(tmp));
    if (run.code() == 4) {
      run.failed(4, "solver");
    } else if (run.code() == 0) {
      assertEquals("s UNKNOWN\n", run.out());
    }
    return run;
  }

  private static int modelOf(Run run) {
    return run.out()
        .lines()
        .filter(line -> line.startsWith("v "))
        .flatMap(line -> Stream.of(line.substring(2).split(" ")))
        .mapToInt(Integer::parseInt)
        .map(literal -> literal > 0 ? 1 << literal - 1 : 0)
        .sum();
  }

  @ParameterizedTest
  @EnumSource(ProofFormat.class)
  void aModelHoldsAndAProofRefutes(ProofFormat format) throws Exception {
    Tools.assume("cadical");
    String real =
        format == ProofFormat.LRAT
            ? "'" + Tools.cadical3() + "' -q --lrat --no-binary"
            : format == ProofFormat.TEXT ? "cadical -q --no-binary" : "cadical -q";
    Set<Integer> codes = new HashSet<>();
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L + format.ordinal());
      List<List<Integer>> clauses = new ArrayList<>(Shapes.small(seed).clauses());
      clauses.addAll(Shapes.pigeonhole(4).clauses().subList(seed % 2, 22));
      Cnf cnf = seed % 4 == 1 ? Shapes.atMostOne(VARIABLES) : new Cnf(VARIABLES, clauses);
      Path proof = folder.resolve("proof" + seed);
      Path solver = solver(random, real, "echo 0 >\"$2.all\"; code=20; echo s UNSATISFIABLE");
      Run run = solve(cnf.text(), solver, random, "--proof", proof, "--proof-format", format);
      codes.add(run.code());
      assertEquals(run.code() == 20, Files.exists(proof), run::toString);
      if (run.code() == 20) {
        assertEquals(List.of(), Solvers.models(cnf));
        Proofs.assertRefutes(cnf, proof, format);
      } else if (run.code() == 10) {
        assertTrue(Solvers.models(cnf).contains(modelOf(run)), run::toString);
      }
    }
    assertTrue(
        codes.containsAll(Set.of(4, 10, 20)) && Set.of(0, 4, 10, 20).containsAll(codes),
        codes::toString);
  }

  @Test
  void aCostIsThatOfItsModel() throws Exception {
    Tools.assume("clasp");
    Cnf hard = Shapes.atMostOne(VARIABLES);
    Set<Integer> codes = new HashSet<>();
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int[] weights = random.ints(VARIABLES, 1, 50).toArray();
      StringBuilder text = new StringBuilder(hard.body("h "));
      IntStream.range(0, VARIABLES).forEach(i -> text.append(weights[i] + " " + (i + 1) + " 0\n"));
      Path solver = solver(random, "clasp", "sed 's/^o .*/o 1/'");
      Run run = solve(text.toString(), solver, random, "--wcnf=old");
      codes.add(run.code());
      if (run.code() >= 10) {
        int model = modelOf(run);
        int cost =
            IntStream.range(0, VARIABLES)
                .map(i -> Solvers.holds(model, i + 1) ? 0 : weights[i])
                .sum();
        assertTrue(
            Integer.bitCount(model) <= 1 && run.out().startsWith("o " + cost + "\n"),
            run::toString);
        int optimum = IntStream.of(weights).sum() - IntStream.of(weights).max().orElseThrow();
        assertTrue(run.code() == 10 || cost == optimum, run::toString);
      }
    }
    assertEquals(Set.of(0, 4, 10, 30), codes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo v 01; echo o 4; echo o 3; printf 'v 0' | o 4/s SATISFIABLE/v 01/",
        "echo v 1 -2; echo o 3; echo v -1 2; echo o 4 | o 3/s SATISFIABLE/v 1 -2 0/",
        "echo v -1 2 0; printf 'v -' | o 4/s SATISFIABLE/v -1 2 0/"
      })
  void aSolverThatIgnoresSigtermStillGivesItsBestWholeModel(String prints, String answer)
      throws IOException {
    Path solver = Tools.script(folder.resolve("solver"), "trap '' TERM; " + prints + "; sleep 100");
    Run run = Run.piping("h 1 2 0\n3 -1 0\n4 -2 0\n", "solve", "--solver", solver, "--timeout=1");
    assertEquals(new Run(10, answer.replace('/', '\n'), ""), run);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo s UNSATISFIABLE",
        "echo o 99; echo s OPTIMUM FOUND; echo v 000000000000$(printf %08d 0 | tr 0 1)"
      })
  void oneSidesModelExposesTheOthersClaim(String claim) throws IOException {
    Path solver =
        Tools.script(
            folder.resolve("solver"),
            "case $1 in *original*) echo o 0; echo s SATISFIABLE; echo v 1 -2 0;; *) sleep 0.5; "
                + claim
                + ";; esac");
    Run run =
        Run.piping(
            Shapes.atMostOne(VARIABLES).body("h ") + "99 1 0\n",
            "solve",
            "--race",
            "--solver",
            solver);
    assertEquals(10, run.said("warning", "no better model").code());
    assertTrue(run.out().startsWith("o 0\n"));
  }
}
