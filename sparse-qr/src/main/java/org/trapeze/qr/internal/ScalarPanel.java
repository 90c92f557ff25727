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
      add(top + t, out[t], from, Math.min(to, reach));
    }
  }

  /** Adds {@code row[index] * row[k]} to {@code target[k]}, for every row. */
  private void add(int index, double[] target, int from, int to) {
    int next = 0;
    for (; next + 4 <= depth; next += 4) {
      addFour(rows, next, index, target, from, to);
    }
    for (; next < depth; next++) {
      addOne(rows[next], index, target, from, to);
    }
  }

  private static void addOne(double[] row, int index, double[] target, int from, int to) {
    double scale = row[index];
    for (int k = from; k < to; k++) {
      target[k] += scale * row[k];
    }
  }

  private static void addFour(
      double[][] rows, int first, int index, double[] target, int from, int to) {
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    double scale0 = row0[index];
    double scale1 = row1[index];
    double scale2 = row2[index];
    double scale3 = row3[index];
    for (int k = from; k < to; k++) {
      target[k] += scale0 * row0[k] + scale1 * row1[k] + scale2 * row2[k] + scale3 * row3[k];
    }
  }
}
