package generators;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** The generators' command line. The data goes to standard output, its size to standard error. */
public final class Generate {
  private static final String USAGE =
      """
      usage: scripts/bench generate FAMILY ARGUMENTS > FILE
        pigeonhole PIGEONS [SHUFFLE]
        latin-square ORDER [SHUFFLE]
        at-most-one VARIABLES [SHUFFLE]
        colouring VERTICES COLOURS EDGE_PERCENT SEED [SHUFFLE]
        tables VARIABLES VALUES TABLES FORBIDDEN_PERCENT SEED [SHUFFLE]
        multiplier BITS SEED [SHUFFLE]
        random-3sat VARIABLES CLAUSES SEED [SHUFFLE]
        tile BASE.cnf COPIES [SHUFFLE]
        dense ROWS ITEMS PERCENT SEED
        sparse ROWS ITEMS DRAWS SEED
      SHUFFLE seeds a scrambling of clause order and variable names; 0 keeps both.""";

  private final List<String> words;
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private int next;

  private Generate(List<String> words) {
    this.words = words;
  }

  public static void main(String[] args) {
    try {
      System.err.println(new Generate(List.of(args)).run() + " bytes");
    } catch (IllegalArgumentException wrong) {
      System.err.println("generate: " + wrong.getMessage() + "\n" + USAGE);
      System.exit(2);
    } catch (IOException failure) {
      System.err.println("generate: " + failure);
      System.exit(4);
    }
  }

  private long run() throws IOException {
    String family = word();
    return switch (family) {
      case "pigeonhole" -> write(Families.pigeonhole(number()), 1);
      case "latin-square" -> write(Families.latinSquare(number()), 1);
      case "at-most-one" -> write(Families.atMostOne(number()), 1);
      case "colouring" -> write(Families.colouring(number(), number(), number(), number()), 1);
      case "tables" -> write(Families.tables(number(), number(), number(), number(), number()), 1);
      case "multiplier" -> write(Multiplier.factoring(number(), number()), 1);
      case "random-3sat" -> write(Families.random3Sat(number(), number(), number()), 1);
      case "tile" -> write(Formula.read(Path.of(word())), number());
      case "dense" -> write(Baskets.uniform(number(), number(), number() / 100.0, number()));
      case "sparse" -> write(Baskets.skewed(number(), number(), number(), number()));
      default -> throw new IllegalArgumentException("there is no family " + family);
    };
  }

  private long write(Formula formula, int copies) throws IOException {
    int shuffle = next < words.size() ? number() : 0;
    requireEnd();
    return new Tiler(formula, copies, shuffle).writeTo(out);
  }

  private long write(List<int[]> rows) throws IOException {
    requireEnd();
    Text text = new Text(out);
    for (int[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        text.number(1, row[i], i + 1 < row.length ? ' ' : '\n');
      }
      if (row.length == 0) {
        text.put('\n');
      }
    }
    return text.flush();
  }

  private String word() {
    if (next == words.size()) {
      throw new IllegalArgumentException("an argument is missing");
    }
    return words.get(next++);
  }

  private int number() {
    String word = word();
    if (!word.matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException(word + " is not a number from 0 to 999999999");
    }
    return Integer.parseInt(word);
  }

  private void requireEnd() {
    if (next < words.size()) {
      throw new IllegalArgumentException("there are too many arguments");
    }
  }
}
