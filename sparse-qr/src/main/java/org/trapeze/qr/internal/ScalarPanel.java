package org.trapeze.qr.internal;

import java.util.Arrays;

/** A panel that needs no JVM flag: it reads the rows in place, in loops that the JIT vectorizes. */
final class ScalarPanel implements Panel {
  private static final int DEPTH = 48;
  private static final int COLUMNS = 768;

  private final double[][] rows = new double[DEPTH][];
  private int depth;
  private int reach;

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
    reach = length;
  }

  @Override
  public void append(double[] row, int length) {
    rows[depth++] = row;
    reach = Math.min(reach, length);
  }

  @Override
  public void multiply(int top, int from, int to, double[][] out) {
    for (int t = 0; t < TILE_ROWS && top + t < reach; t++) {
      Arrays.fill(out[t], from, to, 0);
      add(rows, 0, depth, top + t, 1, out[t], from, Math.min(to, reach));
    }
  }

  /** Adds {@code sign * row[index] * row[k]} to {@code target[k]}, for a run of rows. */
  static void add(
      double[][] rows,
      int first,
      int end,
      int index,
      double sign,
      double[] target,
      int from,
      int to) {
    int next = first;
    for (; next + 4 <= end; next += 4) {
      addFour(rows, next, index, sign, target, from, to);
    }
    for (; next < end; next++) {
      addOne(rows[next], index, sign, target, from, to);
    }
  }

  private static void addOne(
      double[] row, int index, double sign, double[] target, int from, int to) {
    double scale = sign * row[index];
    for (int k = from; k < to; k++) {
      target[k] += scale * row[k];
    }
  }

  private static void addFour(
      double[][] rows, int first, int index, double sign, double[] target, int from, int to) {
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    double scale0 = sign * row0[index];
    double scale1 = sign * row1[index];
    double scale2 = sign * row2[index];
    double scale3 = sign * row3[index];
    for (int k = from; k < to; k++) {
      target[k] += scale0 * row0[k] + scale1 * row1[k] + scale2 * row2[k] + scale3 * row3[k];
    }
  }
}
