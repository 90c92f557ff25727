package org.trapeze.qr.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A panel packed in strips of columns for a register tile of four rows by three vectors (Goto and
 * van de Geijn, 2008). One packed copy serves as both operands. Each result is one chain of fused
 * multiply-adds in row order, so it does not depend on the width of the vectors.
 */
final class VectorPanel implements Panel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int TILE_COLUMNS = 3 * LANES;

  /** A multiple of both sides of the tile. */
  private static final int STRIP = Math.max(3 * TILE_ROWS, TILE_COLUMNS);

  private static final int DEPTH = Integer.getInteger("kc", 192);
  private static final int COLUMNS = Integer.getInteger("nc", 192);

  private double[] packed = new double[0];
  private int stripSize;
  private int depth;

  VectorPanel() {
    // On x86, vectors of two lanes mean a processor that may lack fused multiply-add.
    boolean fused = LANES >= 4 || "aarch64".equals(System.getProperty("os.arch"));
    if (!fused || LANES < 2 || STRIP > OVERRUN || COLUMNS % STRIP != 0) {
      throw new UnsupportedOperationException("no suitable vectors");
    }
  }

  @Override
  public int maxDepth() {
    return DEPTH;
  }

  @Override
  public int blockColumns() {
    return COLUMNS;
  }

  @Override
  public void reset(int newDepth, int length) {
    depth = 0;
    stripSize = newDepth * STRIP;
    int needed = (length / STRIP + 1) * stripSize;
    if (packed.length < needed) {
      packed = new double[needed];
    }
  }

  @Override
  public void append(double[] row, int length) {
    double[] strips = packed;
    int place = depth++ * STRIP;
    int k = 0;
    for (; k + STRIP <= length; k += STRIP, place += stripSize) {
      System.arraycopy(row, k, strips, place, STRIP);
    }
    System.arraycopy(row, k, strips, place, length - k);
  }

  @Override
  public void multiply(int top, int from, int to, double[][] out) {
    int left = offset(top);
    for (int k = from; k < to; k += TILE_COLUMNS) {
      tile(packed, left, offset(k), depth * STRIP, out, k);
    }
  }

  private int offset(int column) {
    return column / STRIP * stripSize + column % STRIP;
  }

  private static void tile(double[] strips, int left, int right, int span, double[][] out, int at) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c01 = c00;
    DoubleVector c02 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c12 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c22 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    DoubleVector c32 = c00;
    for (int k = 0; k < span; k += STRIP) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, strips, right + k);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, strips, right + k + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, strips, right + k + 2 * LANES);
      DoubleVector a = DoubleVector.broadcast(SPECIES, strips[left + k]);
      c00 = a.fma(b0, c00);
      c01 = a.fma(b1, c01);
      c02 = a.fma(b2, c02);
      a = DoubleVector.broadcast(SPECIES, strips[left + k + 1]);
      c10 = a.fma(b0, c10);
      c11 = a.fma(b1, c11);
      c12 = a.fma(b2, c12);
      a = DoubleVector.broadcast(SPECIES, strips[left + k + 2]);
      c20 = a.fma(b0, c20);
      c21 = a.fma(b1, c21);
      c22 = a.fma(b2, c22);
      a = DoubleVector.broadcast(SPECIES, strips[left + k + 3]);
      c30 = a.fma(b0, c30);
      c31 = a.fma(b1, c31);
      c32 = a.fma(b2, c32);
    }
    // Written out: a vector passed to a method that is not inlined would be boxed.
    c00.intoArray(out[0], at);
    c01.intoArray(out[0], at + LANES);
    c02.intoArray(out[0], at + 2 * LANES);
    c10.intoArray(out[1], at);
    c11.intoArray(out[1], at + LANES);
    c12.intoArray(out[1], at + 2 * LANES);
    c20.intoArray(out[2], at);
    c21.intoArray(out[2], at + LANES);
    c22.intoArray(out[2], at + 2 * LANES);
    c30.intoArray(out[3], at);
    c31.intoArray(out[3], at + LANES);
    c32.intoArray(out[3], at + 2 * LANES);
  }
}
