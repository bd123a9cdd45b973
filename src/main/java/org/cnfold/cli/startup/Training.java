package org.cnfold.cli.startup;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cnfold.cli.Main;
import org.cnfold.cli.Program;

/** A typical run of each command, from which the JVM records classes and profiles for start-up. */
record Training(Path folder) {
  /** Profiles are kept for what the JVM had time to compile, so the main job runs several times. */
  private static final int REPEATS = 3;

  static void run() throws IOException {
    Path folder = Files.createTempDirectory("cnfold-training-");
    try {
      new Training(folder).runAll();
    } finally {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private void runAll() throws IOException {
    Path large = TrainingFormula.mixture(16, folder.resolve("large.cnf"));
    Path small = TrainingFormula.mixture(2, folder.resolve("small.cnf"));
    Path dense = Files.writeString(folder.resolve("dense.dat"), TrainingFormula.transactions());
    Path reduced = folder.resolve("reduced.cnf");
    Path packed = folder.resolve("packed.cnf.gz");
    Path report = folder.resolve("report");
    Path proof = folder.resolve("proof");
    run("reduce", small, "--method", "mining4sat", "--min-support", 40, "--report", report);
    run("reduce", small, "--method", "cnf2red", "--min-support", 40, "-o", packed);
    run("reduce", packed, "--keep-count");

    run("mine", small, "--min-support", 30, "--count");
    run("mine", small, "--min-support", 30, "--maximal");
    for (int i = 0; i < REPEATS; i++) {
      run("reduce", large, "-o", reduced);
    }
    Path plan = TrainingFormula.plan(folder.resolve("plan.cnf"));
    run("reduce", plan);

    run("reduce", TrainingFormula.barren(folder.resolve("barren.cnf")));
    run("reduce", TrainingFormula.colouring(folder.resolve("colouring.cnf")));
    Path map = folder.resolve("map");
    Path circuit = TrainingFormula.circuit(folder.resolve("circuit.cnf"));
    run("simplify", circuit, "-o", reduced, "--map", map, "--chunk-literals", 100_000);
    run("simplify", plan, "-o", reduced, "--map", map);
    run("simplify", small, "-o", reduced, "--keep", "2-4", "--keep-count");
    run("simplify", small, "-o", reduced, "--map", map, "--proof", proof, "--report", "-");
    run("model", reduced, "--map", map);
    run("mine", dense, "--min-support", 100, "--count");
    run("reduce", large, "--chunk-literals", 20_000, "--effort", "fast");
    run("reduce", large, "-o", reduced, "--proof", proof);
    run("reduce", small, "--proof", proof, "--proof-format", "binary");
    run("reduce", small, "--proof", proof, "--proof-format", "lrat");
    run("reduce", large, "--goal", "solve");
    runSolving(small, report, proof);
    runPacking(small, plan, circuit);
    runExplaining(small, plan);
    run("verify", large, reduced);
    run("expand", reduced);
    run("model", reduced);
  }

  /** A shell stands in for the solver, so that its whole path is loaded. */
  private void runSolving(Path small, Path report, Path proof) throws IOException {
    Path easy = Files.writeString(folder.resolve("easy.cnf"), "p cnf 2 1\n1 2 0\n");
    String refute = "echo c; echo s UNSATISFIABLE";
    run(
        "solve",
        small,
        "--solver=sh",
        "--race",
        "--timeout",
        10,
        "--report",
        report,
        "--",
        "-c",
        refute);
    run("solve", small, "--solver=sh", "--proof", proof, "--", "-c", refute + "; echo 0 >\"$1\"");
    program()
        .runAsSolver(
            "cnfold-solve",
            "--solver sh -- -c 'echo c; echo s SATISFIABLE; echo v 1 -2 0'",
            "--time=10",
            easy.toString());
  }

  private void runExplaining(Path small, Path plan) {
    Path report = folder.resolve("report");
    run("explain", small, "--report", report);
    run("explain", plan);
    run(
        "reduce",
        small,
        folder.resolve("easy.cnf"),
        "--out-dir",
        folder.resolve("set"),
        "--table",
        folder.resolve("table.tsv"));
  }

  private void runPacking(Path small, Path plan, Path circuit) {
    Path archive = folder.resolve("archive.cfz");
    for (Path formula : List.of(small, plan, circuit)) {
      run("pack", formula, "-o", archive, "--level", formula.equals(small) ? 6 : 1);
      run("unpack", archive);
    }
    run("unpack", archive, "-o", folder.resolve("other"));
    run("reduce", archive, "--effort", "fast");
  }

  private static void run(Object... words) {
    String[] args = new String[words.length];
    for (int i = 0; i < words.length; i++) {
      args[i] = words[i].toString();
    }
    Main.run(program(), args);
  }

  private static Program program() {
    byte[] answer = "s UNSATISFIABLE\n".getBytes(StandardCharsets.US_ASCII);
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    return new Program(new ByteArrayInputStream(answer), nowhere, nowhere);
  }
}
