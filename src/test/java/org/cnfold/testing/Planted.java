package org.cnfold.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Structures on variables of their own, among noise, with a record of what was planted. */
public final class Planted {
  private final Random random;
  private final List<List<Integer>> clauses = new ArrayList<>();
  private final Map<String, Integer> shapes = new TreeMap<>();
  private int variables;

  public Planted(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int left = random.nextInt(3, 25); left > 0; left--) {
      shapes.merge(plant(random.nextInt(5)), 1, Integer::sum);
    }
    // Each has two new variables, so no two of them fold.
    for (int left = variables / 4, planted = variables; left > 0; left--) {
      List<Integer> noise = new ArrayList<>(literals(2));
      noise.add(random.nextInt(1, planted + 1));
      clauses.add(noise);
    }
  }

  public Cnf formula() {
    return Shapes.scrambledTiles(new Cnf(variables, clauses), 1, 1 + random.nextInt(1000));
  }

  /** How many there are of each kind and shape. */
  public Map<String, Integer> shapes() {
    return shapes;
  }

  private String plant(int kind) {
    int few = random.nextInt(3, 8);
    int many = random.nextInt(few, 30);
    if (kind < 2) {
      List<Integer> literals = literals(many + 2);
      addAtMostOne(literals, clauses);
      if (kind == 0) {
        clauses.add(literals);
      }
      return (kind == 0 ? "exactly-one " : "at-most-one ") + literals.size();
    }
    if (kind == 2) {
      addProduct(1, few, 1, many);
      return "bi-clique " + List.of(few, many);
    }
    if (kind == 3) {
      addProduct(few, 1, random.nextInt(1, 4), many);
      return "sub-clause " + few + " in " + many;
    }
    addProduct(random.nextInt(1, 4), few, random.nextInt(2, 4), many);
    return "product " + List.of(few, many);
  }

  private void addProduct(int leftWidth, int lefts, int rightWidth, int rights) {
    List<List<Integer>> right = Stream.generate(() -> literals(rightWidth)).limit(rights).toList();
    for (int i = 0; i < lefts; i++) {
      List<Integer> left = literals(leftWidth);
      right.forEach(part -> clauses.add(Stream.concat(left.stream(), part.stream()).toList()));
    }
  }

  private List<Integer> literals(int count) {
    return Stream.generate(() -> ++variables * (random.nextBoolean() ? 1 : -1))
        .limit(count)
        .toList();
  }

  private static void addAtMostOne(List<Integer> literals, List<List<Integer>> target) {
    for (int i = 0; i < literals.size(); i++) {
      for (int j = 0; j < i; j++) {
        target.add(List.of(-literals.get(j), -literals.get(i)));
      }
    }
  }

  /** A queen in each row, and at most one on any line. */
  public static Cnf queens(int order) {
    return lines(
        order * order,
        List.of(
            cell -> cell / order,
            cell -> cell % order,
            cell -> cell / order + cell % order,
            cell -> cell / order - cell % order));
  }

  /** A digit in each cell, and at most one of each in any row, column or box of that side. */
  public static Cnf sudoku(int box) {
    int side = box * box;
    int row = side * side;
    return lines(
        row * side,
        List.of(
            v -> v / side,
            v -> v / row * side + v % side,
            v -> v % row,
            v -> (v / row / box * box + v % row / side / box) * side + v % side));
  }

  /** Each direction gives a variable its line. Those of the first need a true variable. */
  private static Cnf lines(int variables, List<UnaryOperator<Integer>> directions) {
    List<List<Integer>> clauses = new ArrayList<>();
    for (int i = 0; i < directions.size(); i++) {
      UnaryOperator<Integer> direction = directions.get(i);
      for (List<Integer> line :
          IntStream.rangeClosed(1, variables)
              .boxed()
              .collect(Collectors.groupingBy(v -> direction.apply(v - 1)))
              .values()) {
        addAtMostOne(line, clauses);
        if (i == 0) {
          clauses.add(line);
        }
      }
    }
    return new Cnf(variables, clauses);
  }
}
