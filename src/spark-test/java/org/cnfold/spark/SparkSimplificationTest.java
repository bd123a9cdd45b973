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
  private Outcome simplify(String... options) {
    Stream<String> files = Stream.of(file("in.cnf"), "-o", file("out.cnf"), "--simplify");
    return spark(Stream.concat(files, Stream.of(options)).toArray(String[]::new));
  }

  /** Seed 0 leaves the circuit in its order, and the other shuffles it. */
  @ParameterizedTest
  @CsvSource({"0, file order", "3, overlap classes"})
  void simplifiesInChunksAndItsMapRebuildsAModel(long seed, String grouping) throws Exception {
    String text = new Tiler(Multiplier.factoring(7, 1), 4, seed).text();
    write("in.cnf", text);
    cluster.spark().sc().conf().set("spark.cnfold.splitBytes", "1m");
    try {
      Outcome outcome =
          simplify("--map", file("map.gz"), "--chunk-literals=3000", "--effort=fast", "-v");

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
  void simplifiesToTheEmptyClause() throws IOException {
    write("in.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
    simplify("--map", file("map"));
    assertEquals(List.of("0"), clauseLines("out.cnf"));
  }

  /** Each link of a chain is equal to the one before. */
  @Test
  void aSweepCarriesEquivalencesAcrossAllPartitions() throws IOException {
    StringBuilder chain = new StringBuilder("p cnf 600 1198\n");
    for (int link = 2; link <= 600; link++) {
      chain.append(link + " " + (1 - link) + " 0\n" + -link + " " + (link - 1) + " 0\n");
    }
    write("in.cnf", chain.toString());
    write("answer", "s SATISFIABLE\nv 1 0\n");

    Outcome outcome = simplify("--map", file("map"), "--keep=1", "--chunk-literals=50", "-v");

    assertTrue(outcome.messages().contains("the sweeps leave 0 literals"), outcome.messages());
    cnfold("model", file("out.cnf"), file("answer"), "--map", file("map"), "-o", file("model"));
    String model = Files.readString(folder.resolve("model"));
    assertTrue(model.contains(" 600") && !model.contains("-"), model);
  }

  /** Variable 1 is fixed, 2 is 9, and 3 to 7 are free, so two numbers are left over. */
  @Test
  void keepsVariablesByNameAndTheCountWithNoMap() throws IOException {
    write("in.cnf", "c 8 Eight\nc 2 Two\np cnf 9 5\n1 0\n2 -9 0\n-2 9 0\n-1 8 0\n8 3 4 0\n");
    write("keep", "Eight\n");

    simplify("--keep-count", "--keep=9", "--keep-from", file("keep"));

    assertEquals(List.of("8 0", "-6 0", "-7 0"), clauseLines("out.cnf"));
    assertTrue(
        Files.readString(folder.resolve("out.cnf")).contains("keep-count\nc 8 Eight\np cnf 9 3\n"));
    assertEquals(List.of("in.cnf", "keep", "out.cnf"), listing());
  }
}
