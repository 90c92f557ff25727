package org.trapeze;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A point near an optimum, from which crossover starts. It may be rough, and may lack duals. */
public final class InteriorPoint {
  private final double[] values;
  private final double @Nullable [] duals;

  private InteriorPoint(double[] values, double @Nullable [] duals) {
    this.values = values;
    this.duals = duals;
  }

  /** Copies the value of each column. */
  public static InteriorPoint of(double[] values) {
    return new InteriorPoint(finite(values, "the value of column "), null);
  }

  /** Copies the value of each column and the dual y of each row; reduced costs are c - A'y. */
  public static InteriorPoint of(double[] values, double[] duals) {
    return new InteriorPoint(
        finite(values, "the value of column "), finite(duals, "the dual of row "));
  }

  private static double[] finite(double[] numbers, String what) {
    double[] copy = numbers.clone();
    for (int index = 0; index < copy.length; index++) {
      if (!Double.isFinite(copy[index])) {
        throw new IllegalArgumentException(what + index + " is " + copy[index]);
      }
    }
    return copy;
  }

  /** Returns a copy of the value of each column. */
  public double[] values() {
    return values.clone();
  }

  /** Returns a copy of the dual of each row, if the point has them. */
  public Optional<double[]> duals() {
    return Optional.ofNullable(duals).map(double[]::clone);
  }
}
