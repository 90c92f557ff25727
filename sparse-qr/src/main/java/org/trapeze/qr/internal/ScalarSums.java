package org.trapeze.qr.internal;

import java.util.Arrays;

/** The reference form of the loops, present on every JVM. */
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
  public void dots(double[][] four, double[] u, int length, double[] sums) {
    Arrays.fill(sums, 0, 4, 0);
    addDots(four, u, 0, length, sums, 0);
  }

  @Override
  public void dots(double[][] four, double[] u, double[] v, int length, double[] sums) {
    Arrays.fill(sums, 0, 8, 0);
    addDots(four, u, 0, length, sums, 0);
    addDots(four, v, 0, length, sums, 4);
  }

  /** Adds the products of four rows with u, over a range, to the four sums from a place on. */
  static void addDots(double[][] four, double[] u, int from, int to, double[] sums, int place) {
    double[] a = four[0];
    double[] b = four[1];
    double[] c = four[2];
    double[] d = four[3];
    double withA = sums[place];
    double withB = sums[place + 1];
    double withC = sums[place + 2];
    double withD = sums[place + 3];
    for (int k = from; k < to; k++) {
      withA += a[k] * u[k];
      withB += b[k] * u[k];
      withC += c[k] * u[k];
      withD += d[k] * u[k];
    }
    sums[place] = withA;
    sums[place + 1] = withB;
    sums[place + 2] = withC;
    sums[place + 3] = withD;
  }

  @Override
  public void subtract(double[][] four, double[] weights, double[] y, int length) {
    subtract(four, weights, y, 0, length);
  }

  static void subtract(double[][] four, double[] weights, double[] y, int from, int to) {
    double[] a = four[0];
    double[] b = four[1];
    double[] c = four[2];
    double[] d = four[3];
    double ofA = weights[0];
    double ofB = weights[1];
    double ofC = weights[2];
    double ofD = weights[3];
    for (int k = from; k < to; k++) {
      y[k] -= (ofA * a[k] + ofB * b[k]) + (ofC * c[k] + ofD * d[k]);
    }
  }

  @Override
  public void rotate(double cosine, double sine, double[] x, double[] y, int length) {
    for (int k = 0; k < length; k++) {
      double before = x[k];
      double other = y[k];
      x[k] = cosine * before + sine * other;
      y[k] = cosine * other - sine * before;
    }
  }
}
