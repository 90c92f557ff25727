package org.trapeze.qr.internal;

import org.trapeze.structure.SparseMatrix;

/**
 * Forms the upper triangle of ADA' one row at a time.
 *
 * <p>A loop over a short column costs more to enter than to run, so the products of short columns
 * are listed once, and a row then takes them in one loop. Longer columns are read in place.
 */
final class NormalRows {
  /** The longest column whose products are listed, at 16 bytes each. */
  private static final int SHORT = 6;

  private final int[] row;
  private final double[] value;

  private final int[] productStart;
  private final int[] productRow;
  private final int[] productColumn;
  private final double[] product;

  /** For each row, the long columns that meet it, each as its number, entry and end. */
  private final int[] tailStart;

  private final int[] tails;

  /** The multiplications that each row takes. */
  final long[] cost;

  NormalRows(SparseMatrix a, boolean[] leftOut) {
    int size = a.rows();
    row = a.rowIndices();
    value = a.values();
    productStart = new int[size + 1];
    tailStart = new int[size + 1];
    cost = new long[size];
    for (int column = 0; column < a.columns(); column++) {
      if (!leftOut[column]) {
        count(a.start(column), a.end(column));
      }
    }
    for (int i = 0; i < size; i++) {
      productStart[i + 1] = Math.addExact(productStart[i + 1], productStart[i]);
      tailStart[i + 1] = Math.addExact(tailStart[i + 1], tailStart[i]);
    }
    productRow = new int[productStart[size]];
    productColumn = new int[productRow.length];
    product = new double[productRow.length];
    tails = new int[tailStart[size]];
    int[] nextProduct = productStart.clone();
    int[] nextTail = tailStart.clone();
    for (int column = 0; column < a.columns(); column++) {
      if (leftOut[column]) {
        continue;
      }
      if (a.end(column) - a.start(column) <= SHORT) {
        listProducts(column, a.start(column), a.end(column), nextProduct);
      } else {
        listTails(column, a.start(column), a.end(column), nextTail);
      }
    }
  }

  private void count(int from, int end) {
    for (int entry = from; entry < end; entry++) {
      cost[row[entry]] += end - entry;
      if (end - from <= SHORT) {
        productStart[row[entry] + 1] += end - entry;
      } else {
        tailStart[row[entry] + 1] += 3;
      }
    }
  }

  private void listProducts(int column, int from, int end, int[] next) {
    for (int entry = from; entry < end; entry++) {
      for (int other = entry; other < end; other++) {
        int place = next[row[entry]]++;
        productRow[place] = row[other];
        productColumn[place] = column;
        product[place] = value[entry] * value[other];
      }
    }
  }

  private void listTails(int column, int from, int end, int[] next) {
    for (int entry = from; entry < end; entry++) {
      int place = next[row[entry]];
      next[row[entry]] += 3;
      tails[place] = column;
      tails[place + 1] = entry;
      tails[place + 2] = end;
    }
  }

  /** Adds a row of ADA', from its diagonal on, to a vector by pivots. */
  void addRow(int pivot, double[] weight, double[] work) {
    for (int k = productStart[pivot], end = productStart[pivot + 1]; k < end; k++) {
      work[productRow[k]] += weight[productColumn[k]] * product[k];
    }
    for (int k = tailStart[pivot], end = tailStart[pivot + 1]; k < end; k += 3) {
      int entry = tails[k + 1];
      addTail(weight[tails[k]] * value[entry], entry, tails[k + 2], work);
    }
  }

  private void addTail(double scale, int from, int end, double[] work) {
    for (int entry = from; entry < end; entry++) {
      work[row[entry]] += scale * value[entry];
    }
  }
}
