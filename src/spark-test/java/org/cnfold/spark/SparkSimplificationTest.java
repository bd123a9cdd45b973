package org.cnfold.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import generators.Multiplier;
import generators.Tiler;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.reader.DimacsReader;
import org.sat4j.specs.ISolver;

/** Sat4j and the single-machine {@code model} are the judges. */
class SparkSimplificationTest extends OnSpark {
  /** Seed 0 leaves the circuit in its order, and the other shuffles it. */
  @ParameterizedTest
  @CsvSource({"0, file order", "3, overlap classes"})
  void simplifiesInChunksAndItsMapRebuildsAModel(long seed, String grouping) throws Exception {
    String text = new Tiler(Multiplier.factoring(7, 1), 4, seed).text();
    write("in.cnf", text);
    cluster.spark().sc().conf().set("spark.cnfold.splitBytes", "1m");
    try {
      Outcome outcome =
          spark(
              file("in.cnf"),
              "-o",
              file("out.cnf"),
              "--simplify",
              "--map",
              file("map.gz"),
              "--chunk-literals=3000",
              "--effort=fast",
              "-v");
      assertTrue(
          outcome.messages().matches("(?s).*pass 1: \\d+ chunks by " + grouping + ".*"),
          outcome.messages());
    } finally {
      cluster.spark().sc().conf().set("spark.cnfold.splitBytes", "1000");
    }

    ISolver solver = SolverFactory.newDefault();
    new DimacsReader(solver).parseInstance(file("out.cnf"));
    assertTrue(
        solver.nVars() < Integer.parseInt(text.split(" ", 4)[2]) / 2,
        solver.nVars() + " variables");
    assertTrue(solver.isSatisfiable());
    write(
        "answer",
        Arrays.stream(solver.model())
            .mapToObj(l -> l + " ")
            .collect(Collectors.joining("", "s SATISFIABLE\nv ", "0\n")));
    Outcome rebuilt =
        cnfold(
            "model", file("out.cnf"), file("answer"), "--map", file("map.gz"), "-o", file("model"));
    assertEquals(10, rebuilt.code(), rebuilt.messages());
    Set<String> model =
        new HashSet<>(List.of(Files.readString(folder.resolve("model")).split("\\s+")));
    model.remove("0");
    for (String clause : clauseLines("in.cnf")) {
      assertTrue(Stream.of(clause.split(" ")).anyMatch(model::contains), clause);
    }
  }

  @Test
  void simplifiesToTheEmptyClauseAndRefusesWhatOneMachineDoes() throws IOException {
    write("in.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
    spark(file("in.cnf"), "-o", file("out.cnf"), "--simplify", "--map", file("map"));
    assertEquals(List.of("0"), clauseLines("out.cnf"));

    write("in.cnf", "p cnf 2 1\nc p show 1 0\n1 2 0\n");
    Outcome refusal =
        run(
            program ->
                program.run(
                    new SparkMain(master -> cluster),
                    file("in.cnf"),
                    "-o",
                    file("b.cnf"),
                    "--simplify",
                    "--map",
                    file("b.map")));
    assertEquals(3, refusal.code(), refusal.messages());
    assertEquals(List.of("in.cnf", "map", "out.cnf"), listing());
  }
}
