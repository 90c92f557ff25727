package org.trapeze.qr.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The register tile of a product: five rows by two vectors. A sixth row would fit the 16 registers
 * of AVX2, but the JIT then spills and the rate halves.
 */
final class VectorTile {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /**
   * A cast to this class tells the JIT the type of a vector that a loop carries. Left to its
   * profile, it sometimes does not know, and then boxes every sum for the life of the JVM.
   */
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(SPECIES).getClass();

  static final int LANES = SPECIES.length();
  static final int COLUMNS = 2 * LANES;

  /** The distance between rows in a strip of either operand; one stride needs one loop counter. */
  static final int STRIDE = Math.max(8, COLUMNS);

  /**
   * The multiplications that plain loops do in the time of one probe before it is compiled. Short
   * calls have the whole method compiled; long ones get only its loop compiled.
   */
  static final long WORK_PER_PROBE = 100_000;

  private static final int MOST_PROBES = 200;

  private static final int PROBE_DEPTH = 16;

  /** A probe takes a tenth of this when compiled, and ten times this before. */
  private static final long PROBE_NANOSECONDS = 2000;

  private static volatile boolean compiled;

  private VectorTile() {}

  /**
   * Returns whether the JIT has compiled the tile. Until it has, the Vector API is a hundred times
   * slower than a plain loop, so the tile is exercised only in proportion to the work at hand, and
   * a process that solves one small model never pays for it.
   */
  static boolean isCompiled(long work) {
    if (!compiled) {
      double[] strip = new double[PROBE_DEPTH * STRIDE];
      double[][] out = new double[Panel.TILE_ROWS][COLUMNS];
      long calls = Math.min(MOST_PROBES, work / WORK_PER_PROBE);
      for (int call = 0; call < calls && !compiled; call++) {
        long started = System.nanoTime();
        multiply(strip, 0, strip, 0, strip.length, out, 0);
        long taken = System.nanoTime() - started;
        if (taken < PROBE_NANOSECONDS) {
          compiled = true;
        }
      }
    }
    return compiled;
  }

  /**
   * Writes the product of two strips of {@code span / STRIDE} rows to {@code out}, from column
   * {@code at}. It is spelled out, since a vector passed to a method that the JIT does not inline
   * is boxed.
   */
  static void multiply(
      double[] left, int leftAt, double[] right, int rightAt, int span, double[][] out, int at) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector c00 = zero;
    DoubleVector c01 = zero;
    DoubleVector c10 = zero;
    DoubleVector c11 = zero;
    DoubleVector c20 = zero;
    DoubleVector c21 = zero;
    DoubleVector c30 = zero;
    DoubleVector c31 = zero;
    DoubleVector c40 = zero;
    DoubleVector c41 = zero;
    for (int k = 0; k < span; k += STRIDE) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, right, rightAt + k);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, right, rightAt + k + LANES);
      DoubleVector a = DoubleVector.broadcast(SPECIES, left[leftAt + k]);
      c00 = a.fma(b0, EXACT.cast(c00));
      c01 = a.fma(b1, EXACT.cast(c01));
      a = DoubleVector.broadcast(SPECIES, left[leftAt + k + 1]);
      c10 = a.fma(b0, EXACT.cast(c10));
      c11 = a.fma(b1, EXACT.cast(c11));
      a = DoubleVector.broadcast(SPECIES, left[leftAt + k + 2]);
      c20 = a.fma(b0, EXACT.cast(c20));
      c21 = a.fma(b1, EXACT.cast(c21));
      a = DoubleVector.broadcast(SPECIES, left[leftAt + k + 3]);
      c30 = a.fma(b0, EXACT.cast(c30));
      c31 = a.fma(b1, EXACT.cast(c31));
      a = DoubleVector.broadcast(SPECIES, left[leftAt + k + 4]);
      c40 = a.fma(b0, EXACT.cast(c40));
      c41 = a.fma(b1, EXACT.cast(c41));
    }
    EXACT.cast(c00).intoArray(out[0], at);
    EXACT.cast(c01).intoArray(out[0], at + LANES);
    EXACT.cast(c10).intoArray(out[1], at);
    EXACT.cast(c11).intoArray(out[1], at + LANES);
    EXACT.cast(c20).intoArray(out[2], at);
    EXACT.cast(c21).intoArray(out[2], at + LANES);
    EXACT.cast(c30).intoArray(out[3], at);
    EXACT.cast(c31).intoArray(out[3], at + LANES);
    EXACT.cast(c40).intoArray(out[4], at);
    EXACT.cast(c41).intoArray(out[4], at + LANES);
  }
}
