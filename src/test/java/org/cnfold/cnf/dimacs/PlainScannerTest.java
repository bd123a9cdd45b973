package org.cnfold.cnf.dimacs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainScannerTest {
  /** It is told of one byte, so all the rest must lie within the margin. */
  @ParameterizedTest
  @ValueSource(strings = {" 0\n", " 0\r\n"})
  void theLongestLiteralAndItsClosingFitInTheMargin(String closing) {
    String line = "-2147483647" + closing;
    byte[] text = Arrays.copyOf(line.getBytes(US_ASCII), PlainScanner.MARGIN);
    PlainScanner scanner = new PlainScanner();
    int[] literals = new int[1];
    int[] ends = new int[2];

    assertEquals(1, scanner.scan(text, 0, 1, literals, ends, 1));

    assertArrayEquals(new int[] {-Integer.MAX_VALUE}, literals);
    assertArrayEquals(new int[] {0, 1}, ends);
    assertEquals(line.length(), scanner.position);
    assertEquals(1, scanner.lines);
  }
}
