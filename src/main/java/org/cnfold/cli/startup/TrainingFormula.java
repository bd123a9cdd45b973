package org.cnfold.cli.startup;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.cnfold.cnf.ClauseWriter;
import org.cnfold.cnf.Clauses;

/**
 * A formula with every structure that folding has a path for. The JVM compiles later runs by what
 * it saw here, and a branch that it never saw costs them a second compilation.
 */
final class TrainingFormula {
  private static final int VARIABLES = 120_000;

  /**
   * The literals from which a formula is searched for periods. From twice as many it is sampled.
   */
  private static final int LARGE = 1 << 21;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Clauses clauses = new Clauses();
  private int used;

  private TrainingFormula() {}

  /** Writes a formula that has {@code scale} times some 50,000 literals. */
  static Path mixture(int scale, Path file) throws IOException {
    TrainingFormula formula = new TrainingFormula();
    formula.addAllKinds(scale);
    return formula.write(file, 1, VARIABLES);
  }

  /** A plan: one step again and again on later variables, each tied to the next. */
  static Path plan(Path file) throws IOException {
    TrainingFormula step = new TrainingFormula();
    step.addAllKinds(3);
    step.addLateUnits();
    int stride = step.take(0);
    for (int variable = stride - 200; variable < stride; variable++) {
      step.add(-variable, variable + 1, variable + 300);
    }
    return step.write(file, LARGE / step.clauses.literalCount() + 1, stride);
  }

  /** A chain of implications that a unit at its end sets off, and clauses that it shortens. */
  private void addLateUnits() {
    int first = take(2000);
    int others = take(2000);
    for (int link = 0; link < 1999; link++) {
      add(first + link, -first - link - 1);
      add(signed(first + link), signed(others + link), signed(others + link + 1));
    }
    add(first + 1999);
  }

  /** A random graph's colouring, written edge by edge, so that each colour is an overlap class. */
  static Path colouring(Path file) throws IOException {
    TrainingFormula formula = new TrainingFormula();
    int colours = 28;
    for (int vertex = 0; vertex < 200; vertex++) {
      int first = formula.take(colours);
      formula.addRun(first, colours);
      formula.clauses.endClause();
      for (int other = first - vertex * colours; other < first; other += colours) {
        boolean edge = formula.random.nextBoolean();
        for (int colour = 0; edge && colour < colours; colour++) {
          formula.add(-other - colour, -first - colour);
        }
      }
    }
    return formula.write(file, 1, formula.take(0));
  }

  /** A formula in which a sample finds next to nothing to fold. */
  static Path barren(Path file) throws IOException {
    TrainingFormula formula = new TrainingFormula();
    while (formula.clauses.literalCount() < LARGE / 8) {
      int out = formula.take(1);
      int one = formula.near(out);
      int other = formula.signed(out - 31 - formula.random.nextInt(9));
      formula.add(-out, one);
      formula.add(-out, other);
      formula.add(out, -one, -other);
    }
    return formula.write(file, 17, formula.take(0));
  }

  /** A circuit that gives each technique of simplifying some work. */
  static Path circuit(Path file) throws IOException {
    TrainingFormula formula = new TrainingFormula();
    formula.addAllKinds(1);
    int firstGate = formula.take(0);
    for (int gate = 0; gate < 40_000; gate++) {
      int out = formula.take(1);
      int condition = gate % 9 == 0 ? 1 + gate % 7 : formula.signed(out - 41 - gate % 30);
      int then = formula.near(out);
      int otherwise = gate % 5 == 0 ? -then : formula.signed(out - 31 - gate % 10);
      formula.addGate(gate % 3 == 0, out, condition, then, otherwise);
      if (gate % 50 == 0) {
        formula.addGate(gate % 3 == 0, formula.take(1), condition, then, otherwise);
      } else if (gate % 97 == 0) {
        formula.addGate(false, formula.take(1), then, then, 0);
      }
    }
    // Without clauses that need them, the gates would all be dropped.
    for (int last = formula.take(0) - 1; last > firstGate; last -= 50) {
      for (int out = last; out > last - 12; out--) {
        formula.clauses.addLiteral(formula.signed(out));
      }
      formula.clauses.endClause();
    }

    return formula.write(file, 1, formula.take(0));
  }

  /** An if-then-else, or else the AND of the first two inputs. */
  private void addGate(boolean chooses, int out, int condition, int then, int otherwise) {
    add(out, -condition, -then);
    if (chooses) {
      add(-out, -condition, then);
      add(out, condition, -otherwise);
      add(-out, condition, otherwise);
    } else {
      add(-out, condition);
      add(-out, then);
    }
  }

  /** Writes the clauses so many times, each time that many variables further on. */
  private Path write(Path file, int copies, int stride) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      ClauseWriter writer = new ClauseWriter(out);
      writer.text(
          "c training\np cnf " + (copies + 1) * stride + " " + copies * clauses.size() + "\n");
      int[] literals = clauses.array();
      for (int copy = 0; copy < copies; copy++) {
        clauses.forEach(writer);
        for (int i = 0; i < clauses.literalCount(); i++) {
          literals[i] += Integer.signum(literals[i]) * stride;
        }
      }
      writer.flush();
    }
    return file;
  }

  private void addAllKinds(int scale) {
    for (int copy = 0; copy < scale; copy++) {
      addCircuit(1000);
      addParities(150);
      addGraph(60 + random.nextInt(100), copy % 2 == 0 ? 100 : 55, 0);
      addGraph(50, 60, 1 + copy % 3);
      addTable(800, 12 + 10 * (copy % 4), 3 + copy % 6);
      for (int i = 0; i < 12; i++) {
        addProduct();
        addGraph(3 + random.nextInt(20), 100, 0);
      }
    }
  }

  /** Dense transactions, in FIMI's format. */
  static String transactions() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 1500; row++) {
      for (int item = 1; item <= 36; item++) {
        if (random.nextInt(100) >= 2 * item + row % 7) {
          text.append(item).append(' ');
        }
      }
      text.append('\n');
    }
    return text.toString();
  }

  private void addCircuit(int gates) {
    int first = take(gates);
    for (int out = first; out < first + gates; out++) {
      int one = near(out);
      int other = near(out);
      if (random.nextBoolean()) {
        add(-out, one);
        add(-out, other);
        add(out, -one, -other);
      } else {
        add(-out, one, other);
        add(out, -one, other);
        add(out, one, -other);
        add(-out, -one, -other, random.nextInt(4) == 0 ? first : near(out));
      }
    }
    add(first + 1);
  }

  /** A chain of XORs of four or five variables. */
  private void addParities(int count) {
    int first = take(3 * count + 2);
    for (int xor = 0; xor < count; xor++) {
      int length = xor % 16 == 0 ? 5 : 4;
      for (int signs = 0; signs < 1 << length; signs++) {
        if (Integer.bitCount(signs) % 2 == 0) {
          for (int i = 0; i < length; i++) {
            clauses.addLiteral((first + 3 * xor + i) * (1 - 2 * (signs >> i & 1)));
          }
          clauses.endClause();
        }
      }
    }
  }

  /** That percentage of the pairs of some literals, or of them and sub-clauses of that length. */
  private void addGraph(int size, int percent, int otherLength) {
    int first = take(size);
    int others = take(size * otherLength);
    for (int one = 0; one < size; one++) {
      for (int other = otherLength > 0 ? 0 : one + 1; other < size; other++) {
        if (random.nextInt(100) < percent) {
          addRun(others + other * otherLength, otherLength);
          add(
              otherLength > 0
                  ? new int[] {-first - one}
                  : new int[] {-first - one, -first - other});
        }
      }
    }
    addRun(first, size);
    clauses.endClause();
  }

  /** Random clauses over a few variables, most of them with one guard. */
  private void addTable(int rows, int variables, int length) {
    int first = take(variables + 1);
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < length; i++) {
        clauses.addLiteral(signed(first + 1 + random.nextInt(variables)));
      }
      add(random.nextInt(8) == 0 ? near(first) : first);
    }
  }

  private void addProduct() {
    int lefts = 1 + random.nextInt(8);
    int leftLength = 1 + random.nextInt(random.nextInt(6) == 0 ? 20 : 3);
    int rights = 2 + random.nextInt(14);
    int rightLength = 1 + random.nextInt(2);
    int left = take(lefts * leftLength);
    int right = take(rights * rightLength);
    for (int pair = 0; pair < lefts * rights; pair++) {
      addRun(right + pair / lefts * rightLength, rightLength);
      addRun(left + pair % lefts * leftLength, leftLength);
      clauses.endClause();
    }
  }

  private int take(int variables) {
    used += variables;
    return 40 + used - variables;
  }

  private int near(int variable) {
    return signed(variable - 1 - random.nextInt(30));
  }

  private int signed(int variable) {
    return random.nextInt(3) == 0 ? variable : -variable;
  }

  private void addRun(int first, int length) {
    for (int variable = first; variable < first + length; variable++) {
      clauses.addLiteral(variable);
    }
  }

  /** Ends the clause with these literals. */
  private void add(int... literals) {
    clauses.accept(literals, 0, literals.length);
  }
}
