package org.trapeze.core;

/** Sizes of dense vectors. */
public final class Norms {
  private Norms() {}

  /** Returns the largest magnitude, passing over any NaN. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.abs(entry) > largest ? Math.abs(entry) : largest;
    }
    return largest;
  }
}
