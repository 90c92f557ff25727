package org.trapeze.activeset;

import org.trapeze.qr.internal.SparseVector;

/**
 * Finds how far the members may move along the tableau's column, and which bound stops them, by
 * Harris's (1973) two passes: the largest pivot among the steps within a relaxed bound.
 */
public final class PrimalRatioTest {
  /** The length of the step, which is never negative. */
  public double step;

  /** The bound that the blocking member meets. */
  public double bound;

  private final Iterate it;

  /** Makes the test for an iterate. */
  public PrimalRatioTest(Iterate it) {
    this.it = it;
  }

  /**
   * Tests a move of the members by {@code sign} times the column.
   *
   * @param leastIndex whether the least variable wins, which is Bland's (1977) rule
   * @return the blocking slot, or -1 if a step of the given limit is allowed
   */
  public int block(double sign, double limit, double smallestPivot, boolean leastIndex) {
    SparseVector column = it.tableau.column;
    double relaxed = limit;
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      double rate = sign * column.value[slot];
      double speed = Math.abs(rate);
      if (speed > smallestPivot) {
        double room = Math.max(room(slot, rate), 0) + it.primalTolerance;
        if (room < relaxed * speed) {
          relaxed = room / speed;
        }
      }
    }
    step = limit;
    if (relaxed >= limit) {
      return -1;
    }
    int best = best(sign, relaxed, smallestPivot, false);
    if (leastIndex) {
      best = best(sign, relaxed, 1e-4 * Math.abs(column.value[best]), true);
    }
    double rate = sign * column.value[best];
    step = Math.max(room(best, rate), 0) / Math.abs(rate);
    bound = rate > 0 ? it.slotUpper[best] : it.slotLower[best];
    return best;
  }

  private int best(double sign, double relaxed, double smallestPivot, boolean leastIndex) {
    SparseVector column = it.tableau.column;
    int best = -1;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      double rate = sign * column.value[slot];
      double speed = Math.abs(rate);
      if (speed > smallestPivot && room(slot, rate) <= relaxed * (1 + 1e-14) * speed) {
        // A member that cannot move never comes back, so it is favoured.
        double favour = it.slotLower[slot] == it.slotUpper[slot] ? 10 : 1;
        double score = leastIndex ? -it.set.head[slot] : favour * speed;
        if (score > bestScore) {
          best = slot;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private double room(int slot, double rate) {
    return rate > 0
        ? it.slotUpper[slot] - it.slotValue[slot]
        : it.slotValue[slot] - it.slotLower[slot];
  }
}
