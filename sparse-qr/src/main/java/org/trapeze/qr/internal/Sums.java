package org.trapeze.qr.internal;

/** The reductions of {@link Kernels}, which have a scalar and a vector form. */
interface Sums {
  double dot(double[] x, double[] y, int length, double[] lanes);

  void dot3(double[] x, double[] u, double[] v, double[] w, int length, double[] sums);
}
