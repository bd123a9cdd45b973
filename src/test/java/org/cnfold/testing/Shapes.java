package org.cnfold.testing;

import generators.Families;
import generators.Formula;
import generators.Tiler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The benchmarks' families as plain lists, and seeded mixtures of what encoders make. */
public final class Shapes {
  private final Random random;
  private final int variables;
  private final List<List<Integer>> clauses = new ArrayList<>();

  private Shapes(long seed, int variables) {
    // The first draws from neighbouring seeds are alike.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.variables = variables;
  }

  /** Overlapping structures, with repeats, tautologies, units and at times the empty clause. */
  public static Cnf mixed(long seed) {
    Shapes shapes = new Shapes(seed, 12 + (int) (seed * 7 % 40));
    for (int left = 2 + shapes.random.nextInt(7); left > 0; left--) {
      shapes.addStructure();
    }
    shapes.addNoise();
    if (seed % 2 == 0) {
      Collections.shuffle(shapes.clauses, shapes.random);
    }
    return new Cnf(shapes.variables + (int) (seed % 3), shapes.clauses);
  }

  /** Few enough variables for brute force, and a structure that each view can fold. */
  public static Cnf small(long seed) {
    Shapes shapes = new Shapes(seed, 10);
    shapes.addProduct(1, 4, 1, 5);
    shapes.addProduct(5, 1, 1, 5);
    shapes.addGate();
    return new Cnf(shapes.variables, shapes.clauses);
  }

  /** Overlapping products of sub-clauses and XORs, among other structures and noise. */
  public static Cnf products(long seed) {
    Shapes shapes = new Shapes(seed, 30 + (int) (seed * 7 % 40));
    for (int left = shapes.between(2, 8); left > 0; left--) {
      shapes.addProduct(
          shapes.between(2, 4), shapes.between(2, 3), shapes.between(2, 3), shapes.between(2, 3));
      shapes.clauses.addAll(xor(shapes.between(4, 5)).shifted(shapes.between(0, 25)).clauses());
    }
    shapes.addStructure();
    shapes.addNoise();
    if (seed % 4 < 2) {
      Collections.shuffle(shapes.clauses, shapes.random);
    }
    return new Cnf(shapes.variables, shapes.clauses);
  }

  /** An odd number of the variables 1 to {@code size} is true. */
  public static Cnf xor(int size) {
    return new Cnf(
        size,
        IntStream.range(0, 1 << size)
            .filter(signs -> Integer.bitCount(signs) % 2 == 0)
            .mapToObj(
                signs ->
                    IntStream.range(0, size)
                        .mapToObj(i -> (signs >> i & 1) == 0 ? i + 1 : -i - 1)
                        .toList())
            .toList());
  }

  /** Pairwise at-most-one over the variables 1 to {@code size}. */
  public static Cnf atMostOne(int size) {
    return tiles(Families.atMostOne(size), 1, 0);
  }

  /** One sub-clause in every clause, which each chunk will define for itself. */
  public static Cnf sharedSubClause(int clauses) {
    return new Cnf(
        4 + clauses,
        IntStream.range(5, 5 + clauses).mapToObj(v -> List.of(1, -2, 3, 4, v)).toList());
  }

  /** That many pigeons in one hole fewer. */
  public static Cnf pigeonhole(int pigeons) {
    return tiles(Families.pigeonhole(pigeons), 1, 0);
  }

  /** Copies, each tied to the next by one clause, with the variables and the clauses shuffled. */
  public static Cnf scrambledTiles(Cnf tile, int copies, long seed) {
    return tiles(Formula.of(tile.variables(), tile.clauses()), copies, seed);
  }

  private static Cnf tiles(Formula tile, int copies, long seed) {
    return Cnf.parse(new Tiler(tile, copies, seed).text());
  }

  private void addStructure() {
    switch (random.nextInt(5)) {
      case 0 -> clauses.addAll(pairs(literals(between(3, 11))));
      case 1 -> addProduct(1, between(2, 6), 1, between(2, 6));
      case 2 -> addProduct(between(2, 6), 1, 1, between(2, 6));
      case 3 -> addProduct(between(1, 3), between(2, 5), between(1, 3), between(2, 5));
      default -> addGate();
    }
  }

  /** Every left part with every right part: a bi-clique, a shared sub-clause or a product. */
  private void addProduct(int leftWidth, int lefts, int rightWidth, int rights) {
    List<Integer> pool = literals(leftWidth * lefts + rightWidth * rights);
    for (int left = 0; left < lefts; left++) {
      for (int right = 0; right < rights; right++) {
        List<Integer> clause =
            new ArrayList<>(pool.subList(left * leftWidth, (left + 1) * leftWidth));
        clause.addAll(Lists.reversed(pool).subList(right * rightWidth, (right + 1) * rightWidth));
        clauses.add(clause);
      }
    }
  }

  private void addGate() {
    List<Integer> wires = literals(between(3, 6));
    clauses.add(wires);
    wires.stream().skip(1).forEach(input -> clauses.add(List.of(-wires.get(0), -input)));
  }

  private void addNoise() {
    for (int left = random.nextInt(2 * variables); left > 0; left--) {
      List<Integer> some = literals(3);
      clauses.add(
          switch (random.nextInt(10)) {
            case 0 -> Lists.reversed(clauses.get(random.nextInt(clauses.size())));
            case 1 -> List.of(some.get(0), some.get(1), -some.get(0));
            case 2 -> List.of(some.get(0), some.get(1), some.get(0));
            case 3 -> some.subList(0, 1);
            default -> some;
          });
    }
    if (random.nextInt(10) == 0) {
      clauses.add(List.of());
    }
  }

  /** Literals over distinct variables, for as long as there are any. */
  private List<Integer> literals(int count) {
    List<Integer> all = new ArrayList<>(IntStream.rangeClosed(1, variables).boxed().toList());
    Collections.shuffle(all, random);
    return IntStream.range(0, count)
        .mapToObj(i -> all.get(i % variables) * (random.nextInt(3) == 0 ? 1 : -1))
        .toList();
  }

  private int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  private static List<List<Integer>> pairs(List<Integer> literals) {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int i = 0; i < literals.size(); i++) {
      for (int j = i + 1; j < literals.size(); j++) {
        pairs.add(List.of(literals.get(i), literals.get(j)));
      }
    }
    return pairs;
  }
}
