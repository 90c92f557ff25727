package org.trapeze.qr.internal;

/** The reference form of the reductions, present on every JVM. */
final class ScalarSums implements Sums {
  @Override
  public double dot(double[] x, double[] y, int length, double[] lanes) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < length; k += 2) {
      even += x[k] * y[k];
      odd += x[k + 1] * y[k + 1];
    }
    return k < length ? even + odd + x[k] * y[k] : even + odd;
  }

  @Override
  public void dot3(double[] x, double[] u, double[] v, double[] w, int length, double[] sums) {
    double withU = 0;
    double withV = 0;
    double withW = 0;
    for (int k = 0; k < length; k++) {
      withU += x[k] * u[k];
      withV += x[k] * v[k];
      withW += x[k] * w[k];
    }
    sums[0] = withU;
    sums[1] = withV;
    sums[2] = withW;
  }
}
