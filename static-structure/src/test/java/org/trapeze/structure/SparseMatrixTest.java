package org.trapeze.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.la4j.Matrix;
import org.la4j.Vector;

class SparseMatrixTest {
  private static double[] integers(Random random, int count) {
    return random.ints(count, -2, 3).asDoubleStream().toArray();
  }

  @Property(tries = 300, seed = "1")
  void tripletsInAnyOrderAddUpToTheDenseMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(8);
    int columns = 1 + random.nextInt(8);
    double[] value = integers(random, random.nextInt(50));
    int[] row = random.ints(value.length, 0, rows).toArray();
    int[] column = random.ints(value.length, 0, columns).toArray();
    double[][] dense = new double[rows][columns];
    for (int k = 0; k < value.length; k++) {
      dense[row[k]][column[k]] += value[k];
    }
    SparseMatrix a = SparseMatrix.fromTriplets(rows, columns, row, column, value);
    assertEquals(SparseMatrix.fromDense(dense), a);
    assertEquals(SparseMatrix.fromDense(dense).hashCode(), a.hashCode());
    assertEquals(
        a.transpose(),
        SparseMatrix.fromRows(columns, rows, a.starts(), a.rowIndices(), a.values()));

    Matrix oracle = Matrix.from2DArray(dense);
    oracle.each((i, j, element) -> assertEquals(element, a.get(i, j)));
    double[] x = integers(random, columns);
    double[] y = integers(random, rows);
    assertArrayEquals(
        oracle.multiply(Vector.fromArray(x)).toDenseVector().toArray(), a.times(x), 0);
    assertArrayEquals(
        Vector.fromArray(y).multiply(oracle).toDenseVector().toArray(), a.transposeTimes(y), 0);
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    int[] start = {0, 1};
    int[] row = {1};
    double[] value = {5};
    SparseMatrix a = SparseMatrix.fromColumns(2, 1, start, row, value);
    start[1] = 0;
    row[0] = 0;
    value[0] = 7;
    a.starts()[1] = 0;
    a.rowIndices()[0] = 0;
    a.values()[0] = 7;
    assertEquals(SparseMatrix.fromDense(new double[][] {{0}, {5}}), a);
  }

  private static void assertRefused(String complaint, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(complaint), message);
  }

  @Test
  void namesTheCauseAndPlaceOfBadInput() {
    int[] zeros = {0, 0};
    double[] ones = {1, 1};
    assertRefused("-1 by 2", () -> SparseMatrix.fromTriplets(-1, 2, zeros, zeros, ones));
    assertRefused(
        "differ in length", () -> SparseMatrix.fromTriplets(1, 1, zeros, new int[1], ones));
    assertRefused(
        "row 0, column 3",
        () -> SparseMatrix.fromRows(1, 2, new int[] {0, 2}, new int[] {0, 3}, ones));
    assertRefused(
        "falls at index 2", () -> SparseMatrix.fromColumns(1, 2, new int[] {0, 2, 1}, zeros, ones));
    assertRefused("ends at 3", () -> SparseMatrix.fromColumns(1, 1, new int[] {0, 3}, zeros, ones));
    assertRefused(
        "column 1 is NaN", () -> SparseMatrix.fromDense(new double[][] {{1, Double.NaN}}));
    assertRefused(
        "is Infinity",
        () -> SparseMatrix.fromTriplets(1, 1, zeros, zeros, new double[] {1e308, 1e308}));
    assertRefused("row 1 has 1", () -> SparseMatrix.fromDense(new double[][] {{1, 2}, {3}}));
    assertRefused("1 are needed", () -> SparseMatrix.fromDense(new double[][] {{1}}).times(ones));
  }
}
