package org.trapeze;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.trapeze.structure.SparseMatrix;

/** Makes two families of linear programs that are hard for the simplex method, at any size. */
public final class Generator {
  /** The 2n^2 entries of a larger assignment problem would not fit in an array. */
  private static final int LARGEST_ORDER = 32_000;

  /** The last side of a larger cube passes 1e20, which readers of MPS take for infinity. */
  private static final int LARGEST_DIMENSION = 28;

  private Generator() {}

  /**
   * Returns the highly degenerate assignment problem of Luo (Anti-Cycling Methods for Linear
   * Programming, 2018): {@code order^2} nonnegative columns with costs uniform on [0, 1), and an
   * equality for each agent and each task but the last, which the others imply. The same order and
   * seed give the same model on every JVM.
   *
   * @throws IllegalArgumentException if the order is not from 1 to 32,000
   */
  public static Model assignment(int order, long seed) {
    requireSize("the order of an assignment problem", order, LARGEST_ORDER);
    int columns = order * order;
    int[] start = new int[columns + 1];
    int[] row = new int[2 * columns - order];
    double[] costs = new double[columns];
    Random random = new Random(seed);
    for (int column = 0, entry = 0; column < columns; column++) {
      costs[column] = random.nextDouble();
      row[entry++] = column / order;
      if (column % order < order - 1) {
        row[entry++] = order + column % order;
      }
      start[column + 1] = entry;
    }
    double[] sides = filled(2 * order - 1, 1);
    return Model.of(
            SparseMatrix.fromColumns(sides.length, columns, start, row, filled(row.length, 1)))
        .name("assignment-" + order)
        .columnNames(
            IntStream.range(0, columns)
                .mapToObj(j -> "x" + (j / order + 1) + "_" + (j % order + 1))
                .toList())
        .rowNames(
            IntStream.range(0, sides.length)
                .mapToObj(i -> (i < order ? "agent" : "task") + (i % order + 1))
                .toList())
        .costs(costs)
        .rowBounds(sides, sides)
        .build();
  }

  /**
   * Returns a cube of Klee and Minty: with indices from 1 to n, minimise the sum of {@code -2^(n-j)
   * x[j]} over {@code x >= 0}, where row i keeps {@code x[i]} plus the sum of {@code 2^(i-j+1)
   * x[j]} over {@code j < i} at most {@code 5^i}. The optimum is {@code -5^n}.
   *
   * @throws IllegalArgumentException if the dimension is not from 1 to 28
   */
  public static Model kleeMinty(int dimension) {
    requireSize("the dimension of a Klee-Minty cube", dimension, LARGEST_DIMENSION);
    double[][] matrix = new double[dimension][dimension];
    double[] costs = new double[dimension];
    double[] sides = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] = Math.scalb(1.0, i - j + 1);
      }
      matrix[i][i] = 1;
      costs[i] = -Math.scalb(1.0, dimension - 1 - i);
      sides[i] = i == 0 ? 5 : 5 * sides[i - 1];
    }
    return Model.of(SparseMatrix.fromDense(matrix))
        .name("klee-minty-" + dimension)
        .columnNames(numbered("x", dimension))
        .rowNames(numbered("side", dimension))
        .costs(costs)
        .rowBounds(filled(dimension, Double.NEGATIVE_INFINITY), sides)
        .build();
  }

  private static void requireSize(String what, int size, int largest) {
    if (size < 1 || size > largest) {
      throw new IllegalArgumentException(what + " must be from 1 to " + largest + ", not " + size);
    }
  }

  private static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(k -> prefix + k).toList();
  }
}
