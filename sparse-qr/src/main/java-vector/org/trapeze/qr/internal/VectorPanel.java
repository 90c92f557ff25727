package org.trapeze.qr.internal;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * A panel packed in strips for {@link VectorTile} (Goto and van de Geijn, 2008).
 *
 * <p>Each result is one chain of fused multiply-adds in row order. Plain loops compute the same
 * chain while the tile is still being compiled, so neither the moment of the change nor the width
 * of the vectors shows in any bit.
 */
final class VectorPanel implements Panel {
  private static final int DEPTH = 192;
  private static final int COLUMNS = 192;

  private final LongPredicate useTile;
  private final double[][] rows = new double[DEPTH][];

  /** The panel in strips as wide as the tile is high, and in strips as wide as the tile. */
  private double[] left = new double[0];

  private double[] right = new double[0];
  private boolean packed;

  /** The multiplications that have not yet paid for a probe of the tile. */
  private long unprobed;

  private int stripSize;
  private int depth;
  private int reach;

  VectorPanel() {
    this(VectorTile::isCompiled);
  }

  VectorPanel(LongPredicate useTile) {
    this.useTile = useTile;
    // On x86, vectors of two lanes mean a processor that may lack fused multiply-add.
    int fewestLanes = "aarch64".equals(System.getProperty("os.arch")) ? 2 : 4;
    if (VectorTile.LANES < fewestLanes || VectorTile.COLUMNS > OVERRUN) {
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
    reach = length;
    unprobed += (long) newDepth * length * length / 2;
    packed = useTile.test(unprobed);
    unprobed %= VectorTile.WORK_PER_PROBE;
    if (packed) {
      stripSize = newDepth * VectorTile.STRIDE;
      left = atLeast(left, (length / TILE_ROWS + 1) * stripSize);
      right = atLeast(right, (length / VectorTile.COLUMNS + 1) * stripSize);
    }
  }

  private static double[] atLeast(double[] array, int length) {
    return array.length < length ? new double[length + length / 4] : array;
  }

  @Override
  public void append(double[] row, int length) {
    if (packed) {
      packLeft(row, length);
      packRight(row, length);
    }
    rows[depth++] = row;
    reach = Math.min(reach, length);
  }

  // Two loops, so that each copies a constant length, which the JIT turns into plain moves.
  private void packLeft(double[] row, int length) {
    int place = depth * VectorTile.STRIDE;
    int k = 0;
    for (; k + TILE_ROWS <= length; k += TILE_ROWS, place += stripSize) {
      System.arraycopy(row, k, left, place, TILE_ROWS);
    }
    System.arraycopy(row, k, left, place, length - k);
  }

  private void packRight(double[] row, int length) {
    int place = depth * VectorTile.STRIDE;
    int k = 0;
    for (; k + VectorTile.COLUMNS <= length; k += VectorTile.COLUMNS, place += stripSize) {
      System.arraycopy(row, k, right, place, VectorTile.COLUMNS);
    }
    System.arraycopy(row, k, right, place, length - k);
  }

  @Override
  public void multiply(int top, int from, int to, double[][] out) {
    if (!packed) {
      for (int t = 0; t < TILE_ROWS && top + t < reach; t++) {
        multiplyInPlace(top + t, from, Math.min(to, reach), out[t]);
      }
      return;
    }
    int leftAt = top / TILE_ROWS * stripSize;
    int rightAt = from / VectorTile.COLUMNS * stripSize;
    for (int k = from; k < to; k += VectorTile.COLUMNS, rightAt += stripSize) {
      VectorTile.multiply(left, leftAt, right, rightAt, depth * VectorTile.STRIDE, out, k);
    }
  }

  private void multiplyInPlace(int index, int from, int to, double[] sums) {
    Arrays.fill(sums, from, to, 0);
    for (int next = 0; next < depth; next += 2) {
      boolean pair = next + 1 < depth;
      double[] second = rows[pair ? next + 1 : next];
      addTwo(rows[next][index], rows[next], pair ? second[index] : 0, second, from, to, sums);
    }
  }

  private static void addTwo(
      double scale0, double[] row0, double scale1, double[] row1, int from, int to, double[] sums) {
    for (int k = from; k < to; k++) {
      sums[k] = Math.fma(scale1, row1[k], Math.fma(scale0, row0[k], sums[k]));
    }
  }
}
