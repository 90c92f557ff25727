package org.trapeze.qr.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The reductions on the Vector API. Loaded by name, and only when that module is present. */
final class VectorSums implements Sums {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;
  private static final int LANES = Kernels.LANES;

  VectorSums() {
    if (DoubleVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("no 256-bit vectors");
    }
  }

  @Override
  public double dot(double[] x, double[] y, int length, double[] lanes) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int k = 0;
    for (; k <= length - 2 * LANES; k += 2 * LANES) {
      even = load(x, k).fma(load(y, k), even);
      odd = load(x, k + LANES).fma(load(y, k + LANES), odd);
    }
    double sum = total(even.add(odd), lanes);
    for (; k < length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }

  @Override
  public void dot3(double[] x, double[] u, double[] v, double[] w, int length, double[] sums) {
    DoubleVector withU = DoubleVector.zero(SPECIES);
    DoubleVector withV = withU;
    DoubleVector withW = withU;
    int k = 0;
    for (; k <= length - LANES; k += LANES) {
      DoubleVector part = load(x, k);
      withU = part.fma(load(u, k), withU);
      withV = part.fma(load(v, k), withV);
      withW = part.fma(load(w, k), withW);
    }
    double sumU = total(withU, sums);
    double sumV = total(withV, sums);
    double sumW = total(withW, sums);
    for (; k < length; k++) {
      sumU += x[k] * u[k];
      sumV += x[k] * v[k];
      sumW += x[k] * w[k];
    }
    sums[0] = sumU;
    sums[1] = sumV;
    sums[2] = sumW;
  }

  private static DoubleVector load(double[] array, int from) {
    return DoubleVector.fromArray(SPECIES, array, from);
  }

  /** The order of {@code reduceLanes} may change when the JIT compiles it; this one is fixed. */
  private static double total(DoubleVector vector, double[] lanes) {
    vector.intoArray(lanes, 0);
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }
}
