package org.trapeze.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  @ParameterizedTest
  @CsvSource({
    "-464.75314285714285, -464.753142857",
    "584.9999999999999, 585",
    "1500, 1500",
    "-0.0, 0",
    "0.00025, 0.00025",
    "2.5e-7, 2.5e-7",
    "-95367431640625, -9.53674316406e13",
    "-Infinity, -inf",
    "NaN, ''"
  })
  void objectiveHasTwelveDigits(double value, String shown) {
    assertEquals(shown, Formats.objective(value));
  }

  @Test
  void sizesAndNames() {
    assertEquals("1.5 GiB", Formats.bytes(1.5 * (1 << 30)));
    assertEquals("a?b?[2J", Formats.oneLine("a\nb\u001b[2J"));
  }
}
