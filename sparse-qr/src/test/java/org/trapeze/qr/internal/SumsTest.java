package org.trapeze.qr.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SumsTest {
  @Test
  void vectorSumsMatchScalarOnesAtEveryLength() {
    Sums scalar = new ScalarSums();
    Sums vector = VectorSupport.load("VectorSums", Sums.class, scalar);
    assertNotSame(scalar, vector, "the tests need jdk.incubator.vector and 256-bit vectors");
    Random random = new Random(5);
    double[][] data = new double[4][];
    for (int k = 0; k < data.length; k++) {
      data[k] = random.doubles(70, -1, 1).toArray();
    }
    for (int length = 0; length <= 70; length++) {
      double tolerance = 4e-16 * length;
      double[] expected = new double[Kernels.LANES];
      double[] actual = new double[Kernels.LANES];
      assertEquals(
          scalar.dot(data[0], data[1], length, expected),
          vector.dot(data[0], data[1], length, actual),
          tolerance);
      scalar.dot3(data[0], data[1], data[2], data[3], length, expected);
      vector.dot3(data[0], data[1], data[2], data[3], length, actual);
      assertArrayEquals(Arrays.copyOf(expected, 3), Arrays.copyOf(actual, 3), tolerance);
    }
  }
}
