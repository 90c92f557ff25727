package org.trapeze.interior;

import java.util.Arrays;

/**
 * The factors of {@code E + VV'}, for a diagonal E and a few dense columns V, in product form
 * (Goldfarb and Scheinberg, 2004).
 *
 * <p>Each column adds one unit lower triangular factor whose entry (i, j) is {@code p[i] *
 * beta[j]}. Unlike the Sherman-Morrison formula this stays accurate when E is nearly singular. The
 * recurrences run row by row through all columns at once, which keeps them in the cache.
 */
final class ProductForm {
  /** By rows: the caller writes V here, and {@link #factor} turns it into p. */
  final double[][] columns;

  /** The caller writes E here, and {@link #factor} turns it into the pivots. */
  final double[] diagonal;

  private final double[][] beta;

  /** For each factor, its running sums against each later column. */
  private final double[][] sums;

  private final double[] running;

  ProductForm(int rows, int count) {
    columns = new double[rows][count];
    beta = new double[rows][count];
    diagonal = new double[rows];
    sums = new double[count][count];
    running = new double[count];
  }

  /** Factors in O(rows times columns squared); E must be positive. */
  void factor(Runnable checkpoint) {
    Arrays.fill(running, 1);
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    for (int i = 0; i < diagonal.length; i++) {
      if (i % 256 == 0) {
        checkpoint.run();
      }
      diagonal[i] = factorRow(columns[i], beta[i], diagonal[i]);
    }
  }

  private double factorRow(double[] p, double[] multipliers, double start) {
    double pivot = start;
    for (int t = 0; t < p.length; t++) {
      if (p[t] == 0) {
        multipliers[t] = 0;
        continue;
      }
      double weighted = running[t] * p[t];
      double raised = pivot + weighted * p[t];
      double inverse = 1 / raised;
      multipliers[t] = weighted * inverse;
      running[t] *= pivot * inverse;
      eliminate(p, sums[t], t + 1, p[t], multipliers[t], pivot * inverse);
      pivot = raised;
    }
    return pivot;
  }

  /** {@code kept} is {@code 1 - lead * multiplier}, known without cancellation. */
  private static void eliminate(
      double[] p, double[] sum, int from, double lead, double multiplier, double kept) {
    for (int t = from; t < p.length; t++) {
      double entry = p[t];
      p[t] = entry - lead * sum[t];
      sum[t] = kept * sum[t] + multiplier * entry;
    }
  }

  /** Overwrites x with the solution of {@code (E + VV')z = x}. */
  void solve(double[] x) {
    Arrays.fill(running, 0);
    for (int i = 0; i < x.length; i++) {
      x[i] = forward(x[i], columns[i], beta[i]) / diagonal[i];
    }
    Arrays.fill(running, 0);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = backward(x[i], columns[i], beta[i]);
    }
  }

  private double forward(double start, double[] p, double[] multipliers) {
    double entry = start;
    for (int t = 0; t < p.length; t++) {
      entry -= p[t] * running[t];
      running[t] += multipliers[t] * entry;
    }
    return entry;
  }

  private double backward(double start, double[] p, double[] multipliers) {
    double entry = start;
    for (int t = p.length - 1; t >= 0; t--) {
      entry -= multipliers[t] * running[t];
      running[t] += p[t] * entry;
    }
    return entry;
  }
}
