package org.cnfold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The library, as another program uses it. */
class ApiTest {
  private static final Cnf FORMULA = Shapes.sharedSubClause(200);

  @TempDir private Path folder;

  @Test
  void verifyExpandAndModelDoWhatTheCommandsDo() throws IOException {
    Cnf original = Shapes.atMostOne(12);
    List<int[]> clauses =
        original.clauses().stream()
            .map(clause -> clause.stream().mapToInt(literal -> literal).toArray())
            .toList();
    Path file = Files.writeString(folder.resolve("reduced"), Run.reduce(original.text()));
    Source reduced = Source.of(file);
    assertEquals(
        Optional.empty(), Cnfold.verify(Source.of(12, clauses), reduced, Options.defaults()));
    String difference =
        Cnfold.verify(Source.of(12, clauses.subList(1, 66)), reduced, Options.defaults())
            .orElseThrow();
    assertTrue(difference.contains("\"-1 -2 0\""), difference);

    List<List<Integer>> restored = new ArrayList<>();
    Cnfold.expand(
        reduced,
        Target.ofClauses(clause -> restored.add(Arrays.stream(clause).boxed().toList())),
        Options.defaults());
    assertEquals(original.clean(), new Cnf(12, restored).clean());

    Source answer = Source.of(Files.writeString(folder.resolve("answer"), "UNSAT\n"));
    Path out = folder.resolve("out");
    assertEquals(
        Answer.UNSATISFIABLE, Cnfold.model(reduced, answer, Target.of(out), Options.defaults()));
    assertEquals("s UNSATISFIABLE\n", Files.readString(out));
    assertThrows(
        InvalidInputException.class,
        () -> Cnfold.model(answer, answer, Target.of(out), Options.defaults()));
  }

  private static Source inMemory(Cnf cnf) {
    return Source.of(
        cnf.variables(),
        cnf.clauses().stream().map(c -> c.stream().mapToInt(Integer::intValue).toArray()).toList());
  }

  private static Source stream(String text) {
    return Source.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "the text");
  }

  private static String reduce(Source source, Options options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Cnfold.reduce(source, Target.of(out, "memory"), options);
    return out.toString(UTF_8);
  }

  @Test
  void pathsStreamsAndClausesInMemoryGiveTheSameFormula() throws IOException {
    Path file = Files.writeString(folder.resolve("in.cnf"), FORMULA.text());
    String expected = reduce(Source.of(file), Options.defaults());
    assertEquals(expected, reduce(stream(FORMULA.text()), Options.defaults()));
    List<List<Integer>> clauses = new ArrayList<>();
    Target target = Target.ofClauses(clause -> clauses.add(IntStream.of(clause).boxed().toList()));
    Report report = Cnfold.reduce(inMemory(FORMULA), target, Options.defaults());
    Cnf reduced = new Cnf(report.after().variables(), clauses);
    assertEquals(Cnf.parse(expected), reduced);
    assertEquals(FORMULA.clean(), reduced.resolvedDownTo(FORMULA.variables()));
    assertEquals(new Size(204, 200, 1000), report.before());
  }

  static Stream<Arguments> optionsAndFlags() {
    return Stream.of(
        Arguments.of(Options.builder().goal(Goal.SOLVE), "--goal solve"),
        Arguments.of(Options.builder().method(Method.CNF2RED), "--method cnf2red"),
        Arguments.of(
            Options.builder().method(Method.CNF2RED).maximal(true), "--method cnf2red --maximal"),
        Arguments.of(Options.builder().minSupport(5), "--min-support 5"),
        Arguments.of(Options.builder().minSize(5), "--min-size 5"),
        Arguments.of(Options.builder().effort(Effort.FAST), "--effort fast"),
        Arguments.of(Options.builder().keepCount(true), "--keep-count"),
        Arguments.of(Options.builder().stripComments(true), "--strip-comments"),
        Arguments.of(Options.builder().chunkLiterals(90), "--chunk-literals 90"),
        Arguments.of(Options.builder().firstFresh(900), "--first-fresh 900"),
        Arguments.of(Options.builder().maxFresh(3), "--max-fresh 3"));
  }

  @ParameterizedTest
  @MethodSource("optionsAndFlags")
  void anOptionDoesWhatItsFlagDoes(Options.Builder options, String flags) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/second-release/original.cnf"));
    String result = reduce(stream(text), options.build());
    assertEquals(Run.reduce(text, List.of(flags.split(" "))), result);
    assertNotEquals(Run.reduce(text), result);
  }

  @Test
  void theCallersClausesAreLeftAsTheyWere() throws IOException {
    int[] clause = {3, -1, 3, 2};
    reduce(Source.of(3, List.of(clause)), Options.defaults());
    assertArrayEquals(new int[] {3, -1, 3, 2}, clause);
  }

  @Test
  void badInputAndBadOptionsHaveTheirOwnExceptions() {
    Options options = Options.defaults();
    assertThrows(InvalidInputException.class, () -> reduce(stream("p cnf 2 1\n1 y 0\n"), options));
    assertThrows(
        InvalidInputException.class,
        () -> reduce(Source.of(2, List.of(new int[] {1, 0})), options));
    assertThrows(IllegalArgumentException.class, () -> Options.builder().threads(0));
  }

  @Test
  void cancellingInAnyPhaseLeavesEarlierFilesAndNothingElse() throws IOException {
    Set<String> phases = new TreeSet<>();
    Path out = folder.resolve("out.cnf");
    Options.Builder options =
        Options.builder()
            .chunkLiterals(100)
            .tmpDir(folder)
            .proof(Target.of(folder.resolve("proof")), ProofFormat.TEXT);
    Listener recorder =
        new Listener() {
          @Override
          public void progress(String phase, long done, long total) {
            assertTrue(done >= 0 && (total == 0 || done <= total));
            phases.add(phase);
          }
        };
    Cnfold.reduce(stream(FORMULA.text()), Target.of(out), options.listener(recorder).build());
    assertTrue(phases.containsAll(Set.of("read", "partition", "fold", "write")), phases::toString);
    Files.delete(folder.resolve("proof"));
    Files.writeString(out, "earlier");
    for (String phase : phases) {
      Options cancelling = options.listener(cancelIn(phase)).build();
      assertThrows(
          CancellationException.class,
          () -> Cnfold.reduce(stream(FORMULA.text()), Target.of(out), cancelling),
          phase);
      assertEquals(Set.of("out.cnf"), Folders.names(folder), phase);
      assertEquals("earlier", Files.readString(out));
    }
  }

  private static Listener cancelIn(String chosen) {
    return new Listener() {
      private boolean reached;

      @Override
      public void progress(String phase, long done, long total) {
        reached |= phase.equals(chosen);
      }

      @Override
      public boolean isCancelled() {
        return reached;
      }
    };
  }

  @Test
  void twoReductionsRunAtOnce() throws Exception {
    Cnf other = Shapes.scrambledTiles(Shapes.sharedSubClause(90), 3, 1);
    CyclicBarrier bothFolding = new CyclicBarrier(2);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      Future<String> first = threads.submit(() -> inChunks(FORMULA, meetingAt(bothFolding)));
      Future<String> second = threads.submit(() -> inChunks(other, meetingAt(bothFolding)));
      assertEquals(first.get(), inChunks(FORMULA, new Listener() {}));
      assertEquals(second.get(), inChunks(other, new Listener() {}));
    } finally {
      threads.shutdown();
    }
  }

  private String inChunks(Cnf cnf, Listener listener) throws IOException {
    return reduce(
        inMemory(cnf),
        Options.builder().chunkLiterals(100).tmpDir(folder).listener(listener).build());
  }

  private static Listener meetingAt(CyclicBarrier barrier) {
    return new Listener() {
      private boolean met;

      @Override
      public void progress(String phase, long done, long total) {
        if (phase.equals("fold") && !met) {
          met = true;
          assertDoesNotThrow(() -> barrier.await(1, TimeUnit.MINUTES));
        }
      }
    };
  }

  @Test
  void warningsGoToTheListenerAndNothingIsPrinted() throws IOException {
    List<String> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (PrintStream capture = new PrintStream(printed, true, UTF_8)) {
      System.setOut(capture);
      System.setErr(capture);
      reduce(
          stream("-1 0\n" + FORMULA.body("")),
          Options.builder().chunkLiterals(100).listener(listener).build());
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    assertEquals("", printed.toString(UTF_8));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("header"), warnings::toString);
  }
}
