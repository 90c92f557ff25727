package org.trapeze.activeset;

import java.util.Arrays;
import org.trapeze.core.AnalysedForm;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;
import org.trapeze.qr.internal.Columns;
import org.trapeze.qr.internal.SparseVector;
import org.trapeze.qr.internal.UpdatableFactor;

/**
 * Solves with a square matrix S of sparse columns, one in each <em>slot</em>, by the seminormal
 * equations: with R'R = SS', Sx = a is x = S'z for R'Rz = a, and S'y = c is R'Ry = Sc.
 *
 * <p>In a bare trapezoid some slots hold a unit column that is not in the factor: it stands for an
 * empty row of R, which solves treat as a row of the identity. Nothing here refines.
 */
final class SquareFactor {
  /** How far the alpha squared of a downdate may be from what the entering column predicts. */
  private static final double DOWNDATE_MISMATCH = 1e-4;

  /** Multiplying back by S' cancels, and leaves more noise than the triangular solves. */
  private static final double PRODUCT_NOISE = 10;

  /** The variable whose column is in each slot. */
  final int[] head;

  final UpdatableFactor factor;

  private final BoundedForm form;
  private final RowStore byRows;

  /** Rows whose logical is in S: there the solution of S'y = c is that slot's entry of -c. */
  private final boolean[] unitRow;

  private long rebuildWork;

  SquareFactor(AnalysedForm analysed, double rankTolerance) {
    form = analysed.form;
    Columns columns = new Columns(form.start, form.row, form.value);
    factor = new UpdatableFactor(analysed.structure, columns, 0, rankTolerance);
    head = new int[form.rows];
    byRows = new RowStore(form);
    unitRow = new boolean[form.rows];
  }

  /** Takes every slot's variable, without touching the factor. */
  void assign(int[] variables) {
    byRows.clear();
    Arrays.fill(unitRow, false);
    for (int slot = 0; slot < head.length; slot++) {
      fill(slot, variables[slot]);
    }
  }

  private void fill(int slot, int variable) {
    head[slot] = variable;
    byRows.add(variable, slot);
    markUnit(variable, true);
  }

  private void vacate(int slot) {
    byRows.remove(head[slot], slot);
    markUnit(head[slot], false);
  }

  private void markUnit(int variable, boolean present) {
    if (variable >= form.columns) {
      unitRow[variable - form.columns] = present;
    }
  }

  /** Exchanges the columns of two slots, which does not change R. */
  void swap(int slot, int otherSlot) {
    int variable = head[slot];
    int other = head[otherSlot];
    vacate(slot);
    vacate(otherSlot);
    fill(slot, other);
    fill(otherSlot, variable);
  }

  /** Rebuilds R from the factor's members, and returns whether they are independent. */
  boolean rebuild(Monitor monitor) {
    monitor.tally.rebuilds++;
    rebuildWork = factor.rebuild(monitor::check);
    return factor.rank() == factor.size();
  }

  /** Returns roughly how many entries the last rebuild read. */
  long rebuildWork() {
    return rebuildWork;
  }

  /**
   * Puts a variable in a slot of a padded factor, given its column x in terms of S. The new column
   * goes in first, so the rank never falls, and the downdate's alpha squared must then come out as
   * x[slot]^2 / (1 + x'x). Returns false if it does not; R is then stale.
   */
  boolean replace(int slot, int entering, SparseVector x) {
    int leaving = head[slot];
    vacate(slot);
    fill(slot, entering);
    factor.add(entering);
    double expected = x.value[slot] * x.value[slot] / (1 + x.squaredNorm());
    double margin = DOWNDATE_MISMATCH * expected;
    if (factor.dropUncorrected(leaving, expected - margin, expected + margin)) {
      return true;
    }
    factor.exclude(leaving);
    return false;
  }

  /** Solves Sx = a, destroying a. */
  void solve(SparseVector a, SparseVector x) {
    double noise = factor.solves.forward(a);
    factor.solves.backward(a);
    multiplyTransposed(a, x, PRODUCT_NOISE * noise);
  }

  /** Solves three systems Sx = a in one pass back over R, destroying each a. */
  void solve(SparseVector[] a, SparseVector[] x) {
    double first = factor.solves.forward(a[0]);
    double second = factor.solves.forward(a[1]);
    double third = a[2].count == 0 ? 0 : factor.solves.forward(a[2]);
    factor.solves.backward(a[0], a[1], a[2]);
    multiplyTransposed(a[0], x[0], PRODUCT_NOISE * first);
    multiplyTransposed(a[1], x[1], PRODUCT_NOISE * second);
    multiplyTransposed(a[2], x[2], PRODUCT_NOISE * third);
  }

  private void multiplyTransposed(SparseVector z, SparseVector x, double noise) {
    x.clear();
    if (z.count < head.length / 8) {
      byRows.addProducts(z, x);
      x.prune(noise);
    } else {
      byRows.addProducts(z, x.value);
      x.relist(noise);
    }
  }

  /** Solves S'y = c for c by slots. */
  void solveTransposed(SparseVector c, SparseVector y) {
    y.clear();
    for (int k = 0; k < c.count; k++) {
      factor.columns.addTo(head[c.index[k]], c.value[c.index[k]], y);
      markUnit(head[c.index[k]], false);
    }
    factor.solves.forward(y);
    factor.solves.backward(y, unitRow);
    for (int k = 0; k < c.count; k++) {
      markUnit(head[c.index[k]], true);
    }
  }
}
