package org.trapeze.activeset;

import java.util.Arrays;
import org.trapeze.core.BoundedForm;
import org.trapeze.qr.internal.SparseVector;

/**
 * Chooses the variable to enter by steepest edge (Goldfarb and Reid, 1977). The weights start as
 * those of unit columns in a basis of logicals, and the entering one is made exact at each step.
 */
final class PrimalPricing {
  private final Iterate it;
  private final double[] weight;
  private final boolean[] aside;
  private final SparseVector products;

  PrimalPricing(Iterate it) {
    this.it = it;
    weight = new double[it.move.length];
    aside = new boolean[weight.length];
    products = new SparseVector(it.slotValue.length);
    Arrays.fill(weight, 2);
  }

  /** Passes over a variable until {@link #reviewAll}. */
  void setAside(int j) {
    aside[j] = true;
  }

  void reviewAll() {
    Arrays.fill(aside, false);
  }

  /** Returns the improving variable with the steepest edge, or the least one, or -1. */
  int choose(boolean leastIndex) {
    int best = -1;
    double bestScore = 0;
    for (int j = 0; j < weight.length; j++) {
      double gain = it.gain(j);
      if (gain > it.dualTolerance && gain * gain > bestScore * weight[j] && !aside[j]) {
        if (leastIndex) {
          return j;
        }
        best = j;
        bestScore = gain * gain / weight[j];
      }
    }
    return best;
  }

  /** Stores the true weight of the tableau's column; returns whether the old one misled. */
  boolean correct(int j) {
    double trueWeight = 1 + it.tableau.column.squaredNorm();
    boolean misled = weight[j] < 0.01 * trueWeight;
    weight[j] = trueWeight;
    return misled;
  }

  /** Updates the weights for an exchange, from the tableau's row and column. */
  void update(int slot, int entering) {
    BoundedForm form = it.form();
    SparseVector row = it.tableau.row;
    it.set.solveTransposed(it.tableau.column, products);
    double inverse = 1 / row.value[entering];
    double enteringWeight = weight[entering];
    for (int k = 0; k < row.count; k++) {
      int j = row.index[k];
      if (it.move[j] != Iterate.STAYS) {
        double ratio = row.value[j] * inverse;
        double change = ratio * (ratio * enteringWeight - 2 * form.dot(j, products.value));
        double least = 1 + ratio * ratio;
        weight[j] = weight[j] + change > least ? weight[j] + change : least;
      }
    }
    weight[it.set.head[slot]] = Math.max(enteringWeight * inverse * inverse, 1);
  }
}
