package org.trapeze.qr.internal;

/**
 * Dense loops over the first {@code length} entries of their arrays.
 *
 * <p>Loops that use one index for every array are vectorized by the JIT as they stand. It does not
 * vectorize sums, so long ones go to the Vector API when that is present.
 */
public final class Kernels {
  /** The scratch that a sum needs. */
  public static final int LANES = 4;

  /** Below this length a vector loop does not repay its final reduction. */
  private static final int VECTOR_LENGTH = 24;

  private static final Sums SCALAR = new ScalarSums();
  private static final Sums FASTEST = VectorSupport.load("VectorSums", Sums.class, SCALAR);

  private Kernels() {}

  /** Returns x'y, given {@link #LANES} entries of scratch. */
  public static double dot(double[] x, double[] y, int length, double[] lanes) {
    return length < VECTOR_LENGTH
        ? SCALAR.dot(x, y, length, lanes)
        : FASTEST.dot(x, y, length, lanes);
  }

  /** Puts x'u, x'v and x'w in the first three of {@link #LANES} sums, reading x once. */
  public static void dot3(
      double[] x, double[] u, double[] v, double[] w, int length, double[] sums) {
    if (length < VECTOR_LENGTH) {
      SCALAR.dot3(x, u, v, w, length, sums);
    } else {
      FASTEST.dot3(x, u, v, w, length, sums);
    }
  }

  /** Adds {@code scale * x} to y. */
  public static void axpy(double scale, double[] x, double[] y, int length) {
    for (int k = 0; k < length; k++) {
      y[k] += scale * x[k];
    }
  }

  /** Sets (x, y) to (cx + sy, cy - sx). */
  public static void rotate(double cosine, double sine, double[] x, double[] y, int length) {
    for (int k = 0; k < length; k++) {
      double before = x[k];
      double other = y[k];
      x[k] = cosine * before + sine * other;
      y[k] = cosine * other - sine * before;
    }
  }
}
