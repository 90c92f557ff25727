package org.trapeze.interior;

import org.trapeze.structure.SparseMatrix;

/**
 * Products with A and A' that enter no short loop: the columns of an LP have a few entries each,
 * and a loop over one costs more to enter and leave than to run. Long rows are walked as rows, and
 * otherwise all entries go through one flat loop.
 */
final class Products {
  /** The mean length from which rows repay a loop each. */
  private static final int LONG_ROW = 16;

  private final int[] column;
  private final double[] value;

  /** The start of each row if rows are long, and otherwise the row of each entry. */
  private final int[] rows;

  private final boolean longRows;

  Products(SparseMatrix a) {
    longRows = a.entries() >= (long) LONG_ROW * a.rows();
    if (longRows) {
      SparseMatrix byRows = a.transpose();
      rows = byRows.starts();
      column = byRows.rowIndices();
      value = byRows.values();
    } else {
      rows = a.rowIndices();
      value = a.values();
      column = new int[value.length];
      for (int j = 0; j < a.columns(); j++) {
        for (int entry = a.start(j); entry < a.end(j); entry++) {
          column[entry] = j;
        }
      }
    }
  }

  /** Adds {@code sign * Ax} to a vector by rows. */
  void addTimes(double sign, double[] x, double[] byRow) {
    if (longRows) {
      for (int i = 0; i < byRow.length; i++) {
        byRow[i] += sign * rowDot(rows[i], rows[i + 1], x);
      }
    } else {
      addFlat(sign, x, column, byRow, rows);
    }
  }

  /** Adds {@code sign * A'y} to a vector by columns. */
  void addTransposeTimes(double sign, double[] y, double[] byColumn) {
    if (longRows) {
      for (int i = 0; i < y.length; i++) {
        addRow(sign * y[i], rows[i], rows[i + 1], byColumn);
      }
    } else {
      addFlat(sign, y, rows, byColumn, column);
    }
  }

  private void addFlat(double sign, double[] source, int[] from, double[] target, int[] to) {
    for (int entry = 0; entry < value.length; entry++) {
      target[to[entry]] += sign * value[entry] * source[from[entry]];
    }
  }

  private double rowDot(int from, int end, double[] x) {
    double even = 0;
    double odd = 0;
    int entry = from;
    for (; entry < end - 1; entry += 2) {
      even += value[entry] * x[column[entry]];
      odd += value[entry + 1] * x[column[entry + 1]];
    }
    return entry < end ? even + odd + value[entry] * x[column[entry]] : even + odd;
  }

  private void addRow(double scale, int from, int end, double[] byColumn) {
    for (int entry = from; entry < end; entry++) {
      byColumn[column[entry]] += scale * value[entry];
    }
  }
}
