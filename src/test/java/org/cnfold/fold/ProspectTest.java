package org.cnfold.fold;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.VariableSet;
import org.cnfold.engine.Sampler;
import org.cnfold.testing.Cnf;
import org.cnfold.testing.Encodings;
import org.cnfold.testing.Shapes;
import org.cnfold.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProspectTest {
  private static final Cnf CIRCUIT = Encodings.circuit(200_000, 1);

  @TempDir private Path folder;

  private OptionalDouble estimate(Cnf formula, int threads, double enough) throws IOException {
    try (Workspace workspace = new Workspace(folder)) {
      ParallelSweep sweep = Stores.sweep(formula, workspace, threads);
      return new Prospect(
              Stores.greedyTask(),
              new Sampler(
                  sweep, formula.variables(), formula.variables(), VariableSet.none(), 1 << 28))
          .estimate(enough);
    }
  }

  @Test
  void aCircuitHasNextToNothingToSave() throws IOException {
    assertEquals(0, estimate(CIRCUIT, 2, 0.005).orElseThrow(), 0.001);
  }

  @Test
  void foldsThatAreScatteredOverTheFileShowToo() throws IOException {
    List<List<Integer>> clauses = new ArrayList<>(CIRCUIT.clauses());
    for (int clique = 0; clique < 1000; clique++) {
      clauses.addAll(Shapes.atMostOne(10).shifted(CIRCUIT.variables() + 10 * clique).clauses());
    }
    Collections.shuffle(clauses, new Random(1));
    Cnf formula = new Cnf(CIRCUIT.variables() + 10_000, clauses);
    // The 45 pairs of ten literals fold to 3n - 6 clauses.
    double share = 1000.0 * 2 * (45 - 24) / formula.literals();
    OptionalDouble estimate = estimate(formula, 1, 0.005);
    assertEquals(share, estimate.orElseThrow(), share / 3);
    assertEquals(estimate, estimate(formula, 3, 0.005));
  }

  @Test
  void whatPlainlyFoldsNeedsNoEstimate() throws IOException {
    assertEquals(OptionalDouble.empty(), estimate(Encodings.step(1500, 1), 2, 0.005));
  }

  @Test
  void oneClauseOfAProductBringsAllTheOthers() throws IOException {
    List<List<Integer>> product = new ArrayList<>();
    for (int pair = 0; pair < 9; pair++) {
      int left = 1 + 2 * (pair / 3);
      int right = 7 + 2 * (pair % 3);
      product.add(List.of(left, left + 1, right, right + 1));
    }
    List<List<Integer>> clauses = new ArrayList<>(product);
    clauses.addAll(Encodings.circuit(100, 1).shifted(12).clauses());
    try (Workspace workspace = new Workspace(folder)) {
      ParallelSweep sweep = Stores.sweep(new Cnf(200, clauses), workspace, 1);
      assertEquals(
          product,
          Stores.read(
              Neighbourhood.of(
                      Stores.chunk(product.subList(4, 5)),
                      new Sampler(sweep, 200, 200, VariableSet.none(), 1 << 28),
                      1000)
                  .orElseThrow()));
    }
  }
}
