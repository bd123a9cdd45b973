package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Proofs;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Shell;
import org.cnfold.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code cnfold-solve}, called in the ways that programs call a solver. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DropInIT {
  private static final Cnf PIGEONS = Shapes.pigeonhole(6);

  @TempDir private Path folder;

  @BeforeEach
  void prepare() throws IOException {
    Tools.assume("cadical", "minisat");
    Files.writeString(folder.resolve("no.cnf"), PIGEONS.text());
    Files.writeString(
        folder.resolve("yes.cnf"), new Cnf(15, Shapes.atMostOne(12).clauses()).text());
  }

  /** {@code $X} is the program. */
  private Run call(String options, String script) throws IOException {
    return Shell.run(
        folder,
        "X='" + Shell.launcher() + "-solve'; export CNFOLD_OPTIONS=\"" + options + "\"; " + script);
  }

  @ParameterizedTest
  @CsvSource({"cadical, $X yes.cnf", "minisat, $X <yes.cnf", "sat4j, $X -q --time=60 - <yes.cnf"})
  void cbmcGetsEveryDeclaredVariableAndNoStrayLine(String solver, String script)
      throws IOException {
    Run run = call("--solver " + solver + " --memory 300m", script);
    assertEquals(10, run.code(), run::toString);
    assertEquals("", run.err());
    List<String> answer = run.out().lines().filter(line -> !line.matches("c( .*)?")).toList();
    assertEquals("s SATISFIABLE", answer.get(0));
    List<Integer> model =
        Cnf.clause(String.join("", answer.subList(1, answer.size())).replace("v", "").substring(1));
    assertEquals(
        IntStream.rangeClosed(1, 15).boxed().toList(), model.stream().map(Math::abs).toList());
    assertTrue(model.subList(0, 12).stream().filter(literal -> literal > 0).count() <= 1);
    assertEquals(
        !solver.equals("sat4j"),
        run.out().contains("decisions") || run.out().contains("total process time"));
  }

  @ParameterizedTest
  @CsvSource({"$X no.cnf proof, BINARY", "$X --no-binary -c 100000 no.cnf proof, TEXT"})
  void theSecondFileIsTheProof(String script, ProofFormat format) throws IOException {
    assertEquals(20, call("--solver cadical", script).code());
    Proofs.assertRefutes(PIGEONS, folder.resolve("proof"), format);
  }

  @Test
  void leanGetsItsStatusFirstAndAProofWithNoGapInItsNumbers() throws IOException {
    String script =
        "PATH=$(dirname '%s'):$PATH $X no.cnf proof --lrat --binary=true --quiet --unsat --shrink=0";
    assertEquals(
        new Run(20, "s UNSATISFIABLE\n", ""), call("", script.formatted(Tools.cadical3())));
    Proofs.assertRefutes(PIGEONS, folder.resolve("proof"), ProofFormat.LRAT);
    long next = PIGEONS.clauses().size();
    for (String step : Files.readAllLines(folder.resolve("proof"))) {
      assertTrue(step.contains("d") || step.startsWith(++next + " "), step);
    }
  }

  @Test
  void forMiniSatItIsTheResult() throws IOException {
    Run run = call("--solver minisat", "$X -verb=1 no.cnf result");
    assertEquals(20, run.code());
    assertTrue(
        run.out().contains("\ndecisions") && run.out().endsWith("\nUNSATISFIABLE\n"), run.out());
    assertEquals("UNSAT\n", Files.readString(folder.resolve("result")));
    // A link of that name finds the real one behind it on PATH.
    String linked =
        "ln -s \"$X\" minisat; PATH=$PWD:$PATH minisat yes.cnf result; code=$?; rm minisat; exit $code";
    assertEquals(10, call("", linked).code());
    List<String> result = Files.readAllLines(folder.resolve("result"));
    assertEquals(List.of("SAT", 15), List.of(result.get(0), Cnf.clause(result.get(1)).size()));
  }

  @ParameterizedTest
  @CsvSource({
    "cryptominisat5, $X yes.cnf --verb 0",
    "cryptominisat5, touch 0; $X --verb 0 yes.cnf",
    "clasp, $X -q yes.cnf",
    "clasp, $X --configuration crafty yes.cnf",
    "minisat, sed '1s/66/99/' yes.cnf | $X --ignore-header",
    "cadical, ln -s \"$X\" minisat; ./minisat -verb=0 yes.cnf; rm minisat",
    "cadical, $X yes.cnf --lrat",
    "cadical, sed '1s/66/99/' yes.cnf | $X -f",
    "cadical, sed '1s/66/99/' yes.cnf | $X --relaxed",
    "cadical, $X -w answer yes.cnf >log; cat answer"
  })
  void aSolversOwnWaysOfCallingWork(String solver, String script) throws IOException {
    Run run = call("--solver " + solver, script);
    assertTrue(
        run.out().contains("s SATISFIABLE\nv ") && run.out().endsWith("15 0\n"), run::toString);
  }

  @Test
  void aProofMayGoToStandardOutputOrBeNamedInOurOptions() throws IOException {
    String out = call("--solver cadical", "$X -q no.cnf - >out; cat out").out();
    assertTrue(out.endsWith("\ns UNSATISFIABLE\n"), out);
    Path proof = Files.writeString(folder.resolve("proof"), out.replace("s UNSATISFIABLE\n", ""));
    Proofs.assertRefutes(PIGEONS, proof, ProofFormat.TEXT);
    assertEquals(20, call("--proof proof --solver " + Tools.cadical3(), "$X no.cnf --lrat").code());
    Proofs.assertRefutes(PIGEONS, proof, ProofFormat.LRAT);
  }

  @Test
  void noEarlierAnswerOutlivesARunThatHasNone() throws IOException {
    Path result = Files.writeString(folder.resolve("result"), "SAT\n1 0\n");
    call("--solver minisat", "$X absent.cnf result").failed(3, "absent.cnf");
    assertEquals("SAT\n1 0\n", Files.readString(result));
    call("--solver minisat", "echo 1 two 0 | $X - result").failed(3, "two");
    assertEquals("INDET\n", Files.readString(result));
  }

  @ParameterizedTest
  @CsvSource({"minisat, CPU time", "cryptominisat5, Total time"})
  void aSolverThatIsStoppedStillPrintsItsStatistics(String solver, String words)
      throws IOException {
    Files.writeString(folder.resolve("hard.cnf"), Shapes.pigeonhole(16).text());
    String script =
        "$X hard.cnf >out & until test -e */*.out; do sleep 0.05; done; sleep 1; kill $!; wait; cat out";
    String out = call("--max-fresh 0 --tmp-dir . --solver " + solver, script).out();
    assertTrue(out.contains(words), out);
  }

  @Test
  void aWrapperWithASolversNameDoesNotCallItself() throws IOException {
    Tools.script(
        folder.resolve("cadical"),
        "mkdir once || exit 1; exec '" + Shell.launcher() + "-solve' \"$@\"");
    assertEquals(20, call("--solver cadical", "PATH=$PWD:$PATH cadical no.cnf").code());
  }

  @Test
  void theReportIsWrittenEvenIfNobodyReadsTheAnswer() throws IOException {
    Tools.script(folder.resolve("solver"), "while echo c more; do sleep 0.05; done");
    assertEquals(4, call("--solver ./solver --report report", "$X no.cnf | head -n 1").code());
    assertTrue(Files.readString(folder.resolve("report")).contains("\"answer\": \"UNKNOWN\""));
  }

  @Test
  void withoutAWitnessTheModelIsStillChecked() throws IOException {
    assertEquals(new Run(10, "s SATISFIABLE\n", ""), call("--solver cadical", "$X -q -n yes.cnf"));
  }

  @ParameterizedTest
  @CsvSource({
    "my solver, --time=100, --time=",
    "my solver, -t 100, '-t '",
    "cadical, --time=100, '-t '",
    "kissat, -t 100, --time="
  })
  void theSolverGetsWhatIsLeftOfTheLimit(String name, String limit, String spelling)
      throws IOException {
    Tools.script(folder.resolve(name), "echo \"$@\" >words; echo s UNKNOWN");
    call("--solver './" + name + "'", "{ sleep 1.5; cat no.cnf; } | $X " + limit + " --sat").ok();
    String words = Files.readString(folder.resolve("words"));
    assertTrue(words.matches("--sat " + spelling + "\\d\\d /.*\n"), words);
  }

  @Test
  void theLimitHoldsForASolverThatIgnoresIt() throws IOException {
    Tools.script(folder.resolve("solver"), "exec sleep 1000");
    assertEquals(new Run(0, "s UNKNOWN\n", ""), call("--solver ./solver", "$X --time=1 no.cnf"));
  }

  /** The solver answers only once its first line has come through. */
  @ParameterizedTest
  @CsvSource({"$X no.cnf >out", "${X%-solve} solve no.cnf --solver ./solver -v 2>out"})
  void commentsArePassedOnAsTheyCome(String script) throws IOException {
    Tools.script(
        folder.resolve("solver"),
        "echo c first; echo stray; until grep -q '^c first' out; do sleep 0.05; done; echo s UNSATISFIABLE; echo c last");
    assertEquals(20, call("--solver ./solver", script).code());
    String out = Files.readString(folder.resolve("out"));
    assertTrue(out.contains("c first\nc last\n") && !out.contains("stray"), out);
  }

  @ParameterizedTest
  @CsvSource({"$X no.cnf", "${X%-solve} solve no.cnf --solver ./solver"})
  void theSolverGetsTheUsersEnvironment(String script) throws IOException {
    Tools.script(
        folder.resolve("solver"), "env | grep -vE '^(_|SHLVL)=' | sort >>seen; echo s UNKNOWN");
    String setting = "unset LC_ALL OLDPWD; export LANGUAGE=de root='a b' JAVA_TOOL_OPTIONS=-Da=b; ";
    call("--solver ./solver", setting + "./solver; mv seen direct; " + script).ok();
    assertEquals(
        Files.readString(folder.resolve("direct")), Files.readString(folder.resolve("seen")));
  }

  @Test
  void faultsHaveTheirUsualCodes() throws IOException {
    call("--rase", "$X no.cnf").failed(2, "CNFOLD_OPTIONS", "--race");
    call("", "$X absent.cnf").failed(3, "absent.cnf");
    call("", "$X no.cnf no.cnf").failed(2, "is the input");
    call("", "$X a b c").failed(2, "more than two files");
    assertTrue(call("", "$X --help").ok().startsWith("Usage: cnfold-solve"));
  }

  @Test
  void aCloneStillBuildsWithItsScriptsOnThePath() throws IOException {
    assertTrue(call("", "PATH=${X%/*}:$PATH mvn --version").ok().contains("Apache Maven"));
  }
}
