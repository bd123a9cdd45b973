package generators;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * Streams copies of a formula over separate variables, in memory that the number of copies does not
 * change. One binary clause ties each copy to the next, so the whole is connected, and what folding
 * saves on it is close to the copies times what it saves on one.
 */
public final class Tiler {
  private final int[][] tile;
  private final int width;
  private final int variables;
  private final long clauses;
  private final Shuffle names;
  private final Shuffle order;

  /** A seed other than 0 scrambles clause order and variable names over the whole output. */
  public Tiler(Formula base, long copies, long seed) {
    width = base.variables();
    if (width == 0 || copies < 1 || copies > Integer.MAX_VALUE / width) {
      throw new IllegalArgumentException(
          copies + " copies of " + width + " variables must make 1 to 2,147,483,647 variables");
    }
    tile = base.clauses().toArray(new int[base.clauses().size() + 1][]);
    tile[tile.length - 1] = new int[] {-width, width + 1};
    variables = (int) (copies * width);
    // The last copy has no next one to be tied to.
    clauses = copies * tile.length - 1;
    names = new Shuffle(variables, seed);
    order = new Shuffle(clauses, -seed);
  }

  /** The DIMACS text, for a formula that is small enough. */
  public String text() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writeTo(out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString(StandardCharsets.US_ASCII);
  }

  /** Writes DIMACS, and returns its size in bytes. */
  public long writeTo(OutputStream out) throws IOException {
    Text text = new Text(out);
    text.line("p cnf " + variables + " " + clauses);
    for (long place = 0; place < clauses; place++) {
      writeClause(order.apply(place), text);
    }
    return text.flush();
  }

  private void writeClause(long clause, Text text) throws IOException {
    long copy = clause / tile.length;
    long offset = copy * width - 1;
    for (int literal : tile[(int) (clause - copy * tile.length)]) {
      text.number(literal, (int) names.apply(offset + Math.abs(literal)) + 1, ' ');
    }
    text.put('0');
    text.put('\n');
  }
}
