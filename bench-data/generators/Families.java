package generators;

import java.util.Arrays;
import java.util.Random;

/** Direct encodings. {@link Random} is used because its sequence is the same on every JDK. */
public final class Families {
  private Families() {}

  /** That many pigeons in one hole fewer: unsatisfiable. */
  public static Formula pigeonhole(int pigeons) {
    Formula formula = new Formula();
    int[][] sits = new int[pigeons][];
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      sits[pigeon] = formula.newVariables(pigeons - 1);
      formula.add(sits[pigeon]);
    }
    for (int hole = 0; hole < pigeons - 1; hole++) {
      int column = hole;
      formula.addAtMostOne(Arrays.stream(sits).mapToInt(row -> row[column]).toArray());
    }
    return formula;
  }

  /** Colours a random graph in which each edge is present with {@code percent} chance. */
  public static Formula colouring(int vertices, int colours, int percent, long seed) {
    Random random = new Random(seed);
    Formula formula = new Formula();
    int[][] has = formula.addChoices(vertices, colours);
    for (int one = 0; one < vertices; one++) {
      for (int other = one + 1; other < vertices; other++) {
        if (random.nextInt(100) < percent) {
          for (int colour = 0; colour < colours; colour++) {
            formula.add(-has[one][colour], -has[other][colour]);
          }
        }
      }
    }
    return formula;
  }

  /** A Latin square of that order. Each variable lies in three at-most-one constraints. */
  public static Formula latinSquare(int order) {
    Formula formula = new Formula();
    int[][] cells = formula.addChoices(order * order, order);
    for (int line = 0; line < 2 * order * order; line++) {
      int symbol = line % order;
      int place = line / order % order;
      boolean row = line < order * order;
      int[] holders = new int[order];
      Arrays.setAll(holders, i -> cells[row ? place * order + i : i * order + place][symbol]);
      formula.add(holders);
      formula.addAtMostOne(holders);
    }
    return formula;
  }

  /** One pairwise at-most-one constraint. */
  public static Formula atMostOne(int variables) {
    Formula formula = new Formula();
    formula.addAtMostOne(formula.newVariables(variables));
    return formula;
  }

  /** Random ternary tables, each of which forbids {@code percent} of its tuples, a clause each. */
  public static Formula tables(int variables, int values, int tables, int percent, long seed) {
    Random random = new Random(seed);
    Formula formula = new Formula();
    int[][] takes = formula.addChoices(variables, values);
    for (int table = 0; table < tables; table++) {
      int[] scope = threeBelow(variables, random);
      for (int first : takes[scope[0]]) {
        for (int second : takes[scope[1]]) {
          for (int third : takes[scope[2]]) {
            if (random.nextInt(100) < percent) {
              formula.add(-first, -second, -third);
            }
          }
        }
      }
    }
    return formula;
  }

  /** Uniform random 3-SAT, in which next to nothing folds. */
  public static Formula random3Sat(int variables, int clauses, long seed) {
    Random random = new Random(seed);
    Formula formula = new Formula();
    int[] names = formula.newVariables(variables);
    for (int i = 0; i < clauses; i++) {
      int[] clause = threeBelow(variables, random);
      Arrays.setAll(clause, at -> random.nextBoolean() ? names[clause[at]] : -names[clause[at]]);
      formula.add(clause);
    }
    return formula;
  }

  private static int[] threeBelow(int bound, Random random) {
    if (bound < 3) {
      throw new IllegalArgumentException("it takes 3 variables or more");
    }
    int[] three = new int[3];
    while (three[0] == three[1] || three[0] == three[2] || three[1] == three[2]) {
      Arrays.setAll(three, i -> random.nextInt(bound));
    }
    return three;
  }
}
