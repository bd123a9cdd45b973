package generators;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;

/** An array multiplier in Tseitin's encoding, with its output fixed: a factoring problem. */
public final class Multiplier {
  private final Formula formula = new Formula();

  private Multiplier() {}

  /** The factors are variables 1 to {@code 2 * bits}, low bit first. It is satisfiable. */
  public static Formula factoring(int bits, long seed) {
    Random random = new Random(seed);
    BigInteger product = factor(bits, random).multiply(factor(bits, random));
    Multiplier circuit = new Multiplier();
    Formula formula = circuit.formula;
    int[] output = circuit.multiply(formula.newVariables(bits), formula.newVariables(bits));
    for (int bit = 0; bit < output.length; bit++) {
      formula.add(product.testBit(bit) ? output[bit] : -output[bit]);
    }
    return formula;
  }

  private static BigInteger factor(int bits, Random random) {
    return new BigInteger(bits, random).setBit(0).setBit(bits - 1);
  }

  private int[] multiply(int[] left, int[] right) {
    int zero = formula.newVariable();
    formula.add(-zero);
    int[] total = new int[left.length + right.length];
    Arrays.fill(total, zero);
    for (int row = 0; row < right.length; row++) {
      int carry = zero;
      for (int column = 0; column < left.length; column++) {
        int term = and(left[column], right[row]);
        int before = total[row + column];
        total[row + column] = parity(before, term, carry);
        carry = majority(before, term, carry);
      }
      total[row + left.length] = carry;
    }
    return total;
  }

  private int and(int a, int b) {
    int out = formula.newVariable();
    formula.add(-out, a);
    formula.add(-out, b);
    formula.add(out, -a, -b);
    return out;
  }

  private int parity(int a, int b, int c) {
    int out = formula.newVariable();
    for (int values = 0; values < 8; values++) {
      formula.add(
          (values & 1) == 0 ? a : -a,
          (values & 2) == 0 ? b : -b,
          (values & 4) == 0 ? c : -c,
          Integer.bitCount(values) % 2 == 0 ? -out : out);
    }
    return out;
  }

  private int majority(int a, int b, int c) {
    int out = formula.newVariable();
    for (int[] pair : new int[][] {{a, b}, {a, c}, {b, c}}) {
      formula.add(-pair[0], -pair[1], out);
      formula.add(pair[0], pair[1], -out);
    }
    return out;
  }
}
