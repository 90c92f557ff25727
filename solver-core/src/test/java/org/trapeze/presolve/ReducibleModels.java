package org.trapeze.presolve;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.trapeze.core.BoundedForm;
import org.trapeze.structure.SparseMatrix;

/** Small, very sparse and degenerate forms of every status, on which the rules meet and chain. */
final class ReducibleModels {
  private static final double INF = Double.POSITIVE_INFINITY;

  private ReducibleModels() {}

  static BoundedForm of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = random.nextInt(1, 10);
    int columns = random.nextInt(1, 14);
    SparseMatrix matrix = SparseMatrix.fromDense(matrix(random, rows, columns));
    double[] x = random.ints(columns, -1, 3).asDoubleStream().toArray();
    double[] activity = matrix.times(x);
    double[] lower = new double[columns + rows];
    double[] upper = new double[columns + rows];
    double equations = random.nextDouble();
    boolean shifted = random.nextInt(4) == 0;
    for (int j = 0; j < lower.length; j++) {
      double at = j < columns ? x[j] : activity[j - columns] + (shifted ? random.nextInt(2) : 0);
      boolean fixed = random.nextDouble() < (j < columns ? 0.03 : equations);
      lower[j] = fixed ? at : random.nextInt(4) == 0 ? -INF : at - random.nextInt(3);
      upper[j] = fixed ? at : random.nextInt(2) == 0 ? INF : at + random.nextInt(4);
    }
    double[] cost = matrix.transposeTimes(multipliers(random, lower, upper, columns, rows));
    double[] reduced = multipliers(random, lower, upper, 0, columns);
    boolean arbitrary = random.nextInt(4) == 0;
    Arrays.setAll(cost, j -> arbitrary ? random.nextInt(-1, 3) : cost[j] + reduced[j]);
    return new BoundedForm(matrix, cost, lower, upper, null, 3, 1);
  }

  private static double[][] matrix(SplittableRandom random, int rows, int columns) {
    double[][] a = new double[rows][columns];
    int longest = random.nextInt(2, 6);
    for (int j = 0; j < columns; j++) {
      for (int left = random.nextInt(1, longest + 1); left > 0; left--) {
        a[random.nextInt(rows)][j] = entry(random);
      }
      if (random.nextInt(6) == 0) {
        int twin = random.nextInt(j + 1);
        double multiple = entry(random);
        for (double[] row : a) {
          row[j] = multiple * row[twin];
        }
      }
    }
    for (int i = 1; i < rows; i++) {
      if (random.nextInt(6) == 0) {
        double[] first = a[random.nextInt(i)];
        double[] second = a[random.nextInt(i)];
        double multiple = entry(random);
        int share = random.nextInt(2);
        Arrays.setAll(a[i], j -> multiple * first[j] + share * second[j]);
      }
    }
    return a;
  }

  private static double entry(SplittableRandom random) {
    return (random.nextInt(4) == 0 ? 2 : 1) * (random.nextBoolean() ? 1 : -1);
  }

  /** Draws multipliers of the signs that the bounds allow, many of them zero. */
  private static double[] multipliers(
      SplittableRandom random, double[] lower, double[] upper, int first, int count) {
    double[] multipliers = new double[count];
    Arrays.setAll(
        multipliers,
        k -> random.nextInt(upper[first + k] < INF ? -1 : 0, lower[first + k] > -INF ? 2 : 1));
    return multipliers;
  }
}
