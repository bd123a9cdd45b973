package org.cnfold.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageNumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 2, 0.00",
    "1.0046, 3, 1.005",
    "9.96, 1, 10.0",
    "-0.26, 1, -0.3",
    "-0.004, 2, 0.00",
    "1234.5, 2, 1234.50"
  })
  void aDecimalIsRoundedToItsPlaces(double number, int places, String expected) {
    assertEquals(expected, Messages.decimal(number, places));
  }
}
