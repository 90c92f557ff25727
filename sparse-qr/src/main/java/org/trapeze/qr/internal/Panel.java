package org.trapeze.qr.internal;

/**
 * Finished rows P of one supernode, held in the layout that suits a kernel for P'P. Several threads
 * may multiply at once.
 */
interface Panel {
  /** The rows of P'P that one multiplication gives. */
  int TILE_ROWS = 5;

  /** How far past the columns asked for a multiplication may write. */
  int OVERRUN = 64;

  /** Returns the most rows that a panel holds. */
  int maxDepth();

  /** Returns how many columns of a full panel fit in the second-level cache. */
  int blockColumns();

  /** Empties the panel for up to {@code depth} rows of up to {@code length} entries. */
  void reset(int depth, int length);

  /** Adds a row, of which only the first {@code length} entries will be needed. */
  void append(double[] row, int length);

  /**
   * Sets {@code out[t][k]} to entry {@code (top + t, k)} of P'P, for k from {@code from} up to
   * {@code to}. Results for a row or column that some row of P does not reach are meaningless.
   *
   * @param top a multiple of {@link #TILE_ROWS}
   * @param from a multiple of {@link #blockColumns()}
   */
  void multiply(int top, int from, int to, double[][] out);
}
