package org.cnfold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.FaultyFileSystem;
import org.cnfold.testing.Folders;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails each I/O step of each job in turn. */
class FaultTest {
  private static final String EARLIER = "earlier";
  private static final Set<String> BESIDE_THE_OUTPUT = Set.of("in", "proof", "report", "tmp");

  @TempDir private Path root;

  @ParameterizedTest
  @CsvSource({
    "out.cnf, 45000, 40000, 'list, create'",
    "out.cnf.gz, 0, 100, 'open, close'",
    "out.cnf.xz, 0, 1000, 'open, close'",
    "out.cnf.cfz, 0, 1000, 'open, close'",
    "out.cnf.zst, 0, 1000, 'open, close'",
    "out.cnf.lz4, 0, 1000, 'open, close'",
    "out.cnf.bz2, 0, 1000, 'open, close'"
  })
  void aFailedStepGivesAPlainMessageAndLeavesNoTrace(String out, int padding, int chunk, String met)
      throws IOException {
    // Padding is what makes the clauses outgrow their buffer and reach the disk.
    List<List<Integer>> clauses = new ArrayList<>(Shapes.atMostOne(12).clauses());
    IntStream.range(0, padding).forEach(i -> clauses.add(List.of(20 + i % 97, 120 + i % 3, 130)));
    byte[] input = new Cnf(130, clauses).text().getBytes(UTF_8);
    Path whole = prepare("whole", input, out);
    reduce(whole, out, chunk);
    Set<String> actions = new TreeSet<>();
    for (int step = 0; ; step++) {
      Path folder = prepare("step" + step, input, out);
      FaultyFileSystem files = new FaultyFileSystem(1, step);
      Optional<IOException> failure = attempt(files.wrap(folder), out, chunk);
      String fault = files.fault().orElse("none");
      failure.ifPresent(error -> checkMessage(error, fault));
      checkResults(folder, whole, out, failure.isPresent(), fault);
      assertEquals(0, files.openFiles(), fault);
      if (!fault.startsWith("delete")) {
        Set<String> left = new HashSet<>(Folders.names(folder));
        left.remove(out);
        assertEquals(BESIDE_THE_OUTPUT, left, fault);
        assertEquals(Set.of(), Folders.names(folder.resolve("tmp")), fault);
      }
      boolean isLock = fault.endsWith(".cnfold-lock");
      assertTrue(
          failure.isPresent() || isLock || !fault.matches("(read|write|map|move) .*"), fault);
      if (files.fault().isEmpty()) {
        break;
      }
      actions.add(fault.substring(0, fault.indexOf(' ')));
      Files.delete(folder.resolve("in"));
    }
    assertTrue(actions.containsAll(List.of("read", "write", "move")), actions::toString);
    assertTrue(actions.containsAll(List.of(met.split(", "))), actions::toString);
  }

  private static void checkMessage(IOException error, String fault) {
    String message = fault + ": " + error.getMessage();
    assertTrue(error.getMessage().contains(FaultyFileSystem.REASON), message);
    assertTrue(error.getMessage().contains("step"), "names no file: " + message);
    assertFalse(error.getMessage().contains("Exception"), message);
    assertFalse(error instanceof InvalidInputException, "blames the input: " + message);
  }

  /** The results appear together or not at all. */
  private static void checkResults(
      Path folder, Path whole, String out, boolean failed, String fault) throws IOException {
    for (String name : List.of(out, "proof")) {
      String now = Files.readString(folder.resolve(name), ISO_8859_1);
      assertEquals(
          failed ? EARLIER : Files.readString(whole.resolve(name), ISO_8859_1), now, fault);
    }
    String report = Files.readString(folder.resolve("report"));
    assertEquals(!failed, report.endsWith("}\n"), fault);
    assertEquals(failed, report.equals(EARLIER), fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"expand", "verify", "model"})
  void aFailedStepNeverChangesTheAnswerOfAnotherJob(String job) throws IOException {
    List<List<Integer>> clauses = new ArrayList<>(Shapes.atMostOne(12).clauses());
    IntStream.range(0, 40_000)
        .forEach(i -> clauses.add(List.of(13 + i % 199, 220 + i / 199, -430 - i)));
    Cnf original = new Cnf(41_000, clauses);
    Path folder = prepare("steps", original.text().getBytes(UTF_8), "out");
    Cnf reduced =
        Cnf.parse(
            Files.readString(
                Files.writeString(folder.resolve("reduced"), Run.reduce(original.text()))));
    Files.writeString(
        folder.resolve("answer"), "SAT\n" + Cnf.line(Solvers.solve(reduced).orElseThrow()));
    Object expected = run(job, folder);
    String whole = Files.readString(folder.resolve("out"));
    Set<String> files = Folders.names(folder);
    int failures = 0;
    for (int step = 0; ; step++) {
      Files.writeString(folder.resolve("out"), EARLIER);
      FaultyFileSystem faulty = new FaultyFileSystem(1, step);
      try {
        assertEquals(expected, run(job, faulty.wrap(folder)));
        assertEquals(whole, Files.readString(folder.resolve("out")));
      } catch (IOException failure) {
        checkMessage(failure, faulty.fault().orElseThrow());
        assertEquals(EARLIER, Files.readString(folder.resolve("out")));
        failures++;
      }
      assertEquals(0, faulty.openFiles());
      if (faulty.fault().isEmpty()) {
        break;
      }
      if (!faulty.fault().get().startsWith("delete")) {
        assertEquals(files, Folders.names(folder), faulty.fault().get());
      }
    }
    assertTrue(failures > 10, "only " + failures + " steps mattered");
  }

  @ParameterizedTest
  @CsvSource({"simplify, out map proof report", "pack, out", "unpack, out"})
  void allResultsOfAJobAppearOrNoneDoes(String job, String names) throws IOException {
    List<String> results = List.of(names.split(" "));
    String text = Encodings.constrainedCircuit(20, 1).text();
    String input = job.equals("unpack") ? Run.piping(text, "pack").ok() : text;
    Path folder = prepare("steps", input.getBytes(ISO_8859_1), "out");
    produce(job, folder);
    Map<String, String> whole = contents(folder, results);
    Set<String> files = Folders.names(folder);
    Set<String> failedActions = new TreeSet<>();
    for (int step = 0; ; step++) {
      for (String result : results) {
        Files.writeString(folder.resolve(result), EARLIER);
      }
      Map<String, String> expected = contents(folder, results);
      FaultyFileSystem faulty = new FaultyFileSystem(1, step);
      try {
        produce(job, faulty.wrap(folder));
        expected = whole;
      } catch (IOException failure) {
        checkMessage(failure, faulty.fault().orElseThrow());
        failedActions.add(faulty.fault().orElseThrow().split(" ")[0]);
      }
      String fault = faulty.fault().orElse("none");
      assertEquals(expected, contents(folder, results), fault);
      assertEquals(0, faulty.openFiles(), fault);
      if (fault.startsWith("delete")) {
        // What could not be deleted is not the next step's doing.
        folder = prepare("steps" + step, input.getBytes(ISO_8859_1), "out");
        produce(job, folder);
      }
      assertEquals(files, Folders.names(folder), fault);
      assertEquals(Set.of(), Folders.names(folder.resolve("tmp")), fault);
      if (faulty.fault().isEmpty()) {
        break;
      }
    }
    assertTrue(
        failedActions.containsAll(List.of("open", "read", "write", "sync", "move")),
        failedActions::toString);
  }

  /** A report's figures vary, so it is given without its digits. */
  private static Map<String, String> contents(Path folder, List<String> names) throws IOException {
    Map<String, String> contents = new HashMap<>();
    for (String name : names) {
      String text = Files.readString(folder.resolve(name), ISO_8859_1);
      contents.put(name, name.equals("report") ? text.replaceAll("[\\d.]", "") : text);
    }
    return contents;
  }

  private static void produce(String job, Path folder) throws IOException {
    Options.Builder options = Options.builder().memory(256 << 20).tmpDir(folder.resolve("tmp"));
    Source in = Source.of(folder.resolve("in"));
    Target out = Target.of(folder.resolve("out"));
    switch (job) {
      case "pack" -> Cnfold.pack(in, out, options.build());
      case "unpack" -> Cnfold.unpack(in, out, options.build());
      default -> {
        options.chunkLiterals(100).effort(Effort.FAST);
        options.proof(Target.of(folder.resolve("proof")), ProofFormat.LRAT);
        options.report(Target.of(folder.resolve("report")));
        Cnfold.simplify(in, out, Target.of(folder.resolve("map")), options.build());
      }
    }
  }

  @Test
  void aFailedStepInTheScratchFilesOfSimplifyLeavesNoResult() throws IOException {
    // It takes this many literals to outgrow the buffers, so only some steps are tried.
    Path folder =
        prepare("steps", Encodings.constrainedCircuit(20_000, 1).text().getBytes(UTF_8), "out");
    Set<String> files = Folders.names(folder);
    Set<String> failedActions = new TreeSet<>();
    for (int step = 0; ; step += 1 + step / 2) {
      FaultyFileSystem faulty = new FaultyFileSystem(1, step);
      Options options =
          Options.builder()
              .memory(256 << 20)
              .effort(Effort.FAST)
              .chunkLiterals(50_000)
              .tmpDir(faulty.wrap(folder.resolve("tmp")))
              .build();
      Path map = folder.resolve("map");
      try {
        Cnfold.simplify(
            Source.of(folder.resolve("in")),
            Target.of(folder.resolve("out")),
            Target.of(map),
            options);
        Files.delete(map);
        Files.writeString(folder.resolve("out"), EARLIER);
      } catch (IOException failure) {
        checkMessage(failure, faulty.fault().orElseThrow());
        failedActions.add(faulty.fault().orElseThrow().split(" ")[0]);
      }
      String fault = faulty.fault().orElse("none");
      assertEquals(EARLIER, Files.readString(folder.resolve("out")), fault);
      assertEquals(files, Folders.names(folder), fault);
      assertEquals(0, faulty.openFiles(), fault);
      if (faulty.fault().isEmpty()) {
        break;
      }
    }
    assertTrue(failedActions.containsAll(List.of("write", "read")), failedActions::toString);
  }

  private static Object run(String job, Path folder) throws IOException {
    Options options = Options.builder().memory(256 << 20).tmpDir(folder.resolve("tmp")).build();
    Source reduced = Source.of(folder.resolve("reduced"));
    Target out = Target.of(folder.resolve("out"));
    if (job.equals("expand")) {
      Cnfold.expand(reduced, out, options);
      return job;
    }
    return job.equals("verify")
        ? Cnfold.verify(Source.of(folder.resolve("in")), reduced, options)
        : Cnfold.model(reduced, Source.of(folder.resolve("answer")), out, options);
  }

  private Path prepare(String name, byte[] input, String out) throws IOException {
    Path folder = root.resolve(name);
    Files.createDirectories(folder.resolve("tmp"));
    Files.write(folder.resolve("in"), input);
    for (String result : List.of(out, "proof", "report")) {
      Files.writeString(folder.resolve(result), EARLIER);
    }
    return folder;
  }

  private static Optional<IOException> attempt(Path folder, String out, int chunk) {
    try {
      reduce(folder, out, chunk);
      return Optional.empty();
    } catch (IOException failure) {
      return Optional.of(failure);
    }
  }

  private static void reduce(Path folder, String out, int chunk) throws IOException {
    Options options =
        Options.builder()
            .effort(Effort.FAST)
            .memory(256 << 20)
            .chunkLiterals(chunk)
            .tmpDir(folder.resolve("tmp"))
            .proof(Target.of(folder.resolve("proof")), ProofFormat.BINARY)
            .report(Target.of(folder.resolve("report")))
            .build();
    Cnfold.reduce(Source.of(folder.resolve("in")), Target.of(folder.resolve(out)), options);
  }
}
