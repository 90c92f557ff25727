package org.trapeze.qr.internal;

/** The loops of {@link Kernels} that have a scalar and a vector form. */
interface Sums {
  double dot(double[] x, double[] y, int length, double[] lanes);

  void dots(double[][] four, double[] u, int length, double[] sums);

  void dots(double[][] four, double[] u, double[] v, int length, double[] sums);

  void subtract(double[][] four, double[] weights, double[] y, int length);

  void rotate(double cosine, double sine, double[] x, double[] y, int length);
}
