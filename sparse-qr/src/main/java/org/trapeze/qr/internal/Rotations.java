package org.trapeze.qr.internal;

import java.util.Arrays;

/**
 * The plane rotations that put a row into R or take one out. Each touches only the rows on one path
 * of the elimination tree, and allocates nothing.
 */
final class Rotations {
  /** An entry this small, relative to its column, is left from a cancellation and not rotated. */
  static final double NOISE = 2e-15;

  private final Triangle r;
  private final double[] columnScale;
  private final double rankTolerance;

  /** The row that is going in or coming out, by pivots; zero between calls. */
  private final double[] work;

  private final double[] gathered;
  private boolean filledRow;

  Rotations(Triangle r, double[] columnScale, double rankTolerance) {
    this.r = r;
    this.columnScale = columnScale;
    this.rankTolerance = rankTolerance;
    work = new double[r.size];
    gathered = new double[r.width];
  }

  /**
   * Makes R'R into R'R + aa'. The first empty row that is met with an entry above the rank
   * tolerance takes what is left of a; smaller entries at empty rows are dropped.
   *
   * @return whether an empty row was filled, so that the rank rose
   */
  boolean update(Columns columns, int column) {
    filledRow = false;
    int pivot = columns.firstPivot(column);
    columns.addTo(column, 1, work);
    while (pivot >= 0) {
      int node = r.supernodeOf[pivot];
      int end = r.first[node + 1];
      while (pivot < end && isNegligible(pivot, work[pivot])) {
        work[pivot++] = 0;
      }
      if (end - pivot >= Triangle.GATHER_ROWS) {
        updateGathered(r.pattern[node], pivot, end);
      } else {
        updateIndexed(r.pattern[node], pivot, end);
      }
      pivot = r.above(node);
    }
    return filledRow;
  }

  private boolean isNegligible(int pivot, double entry) {
    double size = Math.abs(entry);
    return size <= NOISE * columnScale[pivot]
        || (size <= rankTolerance * columnScale[pivot] && r.diagonal(pivot) == 0);
  }

  private void updateIndexed(int[] pattern, int from, int end) {
    for (int pivot = from; pivot < end; pivot++) {
      double entry = work[pivot];
      work[pivot] = 0;
      if (!isNegligible(pivot, entry)) {
        double diagonal = r.diagonal(pivot);
        double inverse = lengthen(pivot, entry);
        rotateIndexed(diagonal * inverse, entry * inverse, r.rows[pivot], pattern);
      }
    }
  }

  private void updateGathered(int[] pattern, int from, int end) {
    int length = r.rows[from].length;
    Triangle.gather(work, pattern, gathered, length);
    for (int pivot = from, last = length - 1; pivot < end; pivot++, last--) {
      double entry = gathered[last];
      gathered[last] = 0;
      if (!isNegligible(pivot, entry)) {
        double diagonal = r.diagonal(pivot);
        double inverse = lengthen(pivot, entry);
        Kernels.rotate(diagonal * inverse, entry * inverse, r.rows[pivot], gathered, last);
      }
    }
    Triangle.scatter(gathered, pattern, work, length);
  }

  /** Rotates an entry into a diagonal, and returns the reciprocal of the new diagonal. */
  private double lengthen(int pivot, double entry) {
    double[] row = r.rows[pivot];
    double diagonal = row[row.length - 1];
    filledRow |= diagonal == 0;
    double radius = Math.sqrt(diagonal * diagonal + entry * entry);
    row[row.length - 1] = radius;
    r.reciprocal[pivot] = 1 / radius;
    return r.reciprocal[pivot];
  }

  private void rotateIndexed(double cosine, double sine, double[] row, int[] pattern) {
    for (int k = 0; k < row.length - 1; k++) {
      double before = row[k];
      double other = work[pattern[k]];
      row[k] = cosine * before + sine * other;
      work[pattern[k]] = cosine * other - sine * before;
    }
  }

  /**
   * Makes R'R into R'R - aa', as LINPACK does, given the p of R'p = a, listed in ascending order,
   * and the alpha that gives (p, alpha) unit length. Each rotation, from the root down, folds one
   * entry of p into alpha. If alpha is 0 the first one empties its row, and the rank falls.
   */
  void downdate(SparseVector p, double alpha) {
    double length = alpha;
    int high = p.count - 1;
    while (high >= 0) {
      int node = r.supernodeOf[p.index[high]];
      int low = high;
      while (low > 0 && p.index[low - 1] >= r.first[node]) {
        low--;
      }
      length = downdate(r.pattern[node], p, low, high, length);
      high = low - 1;
    }
    for (int node = p.count == 0 ? -1 : r.supernodeOf[p.index[0]];
        node >= 0;
        node = r.parent[node]) {
      Arrays.fill(work, r.first[node], r.first[node + 1], 0);
    }
  }

  private double downdate(int[] pattern, SparseVector p, int low, int high, double alpha) {
    boolean gather = high - low + 1 >= Triangle.GATHER_ROWS;
    int span = r.rows[p.index[low]].length;
    if (gather) {
      Triangle.gather(work, pattern, gathered, span);
    }
    double length = alpha;
    for (int k = high; k >= low; k--) {
      int pivot = p.index[k];
      double entry = p.value[pivot];
      double radius = Math.sqrt(length * length + entry * entry);
      double cosine = length / radius;
      double sine = entry / radius;
      length = radius;
      double[] row = r.rows[pivot];
      int last = row.length - 1;
      if (gather) {
        Kernels.rotate(cosine, -sine, row, gathered, last);
        gathered[last] = sine * row[last];
      } else {
        rotateIndexed(cosine, -sine, row, pattern);
        work[pivot] = sine * row[last];
      }
      row[last] *= cosine;
      r.reciprocal[pivot] = cosine == 0 ? 1 : 1 / row[last];
    }
    if (gather) {
      Triangle.scatter(gathered, pattern, work, span);
    }
    return length;
  }
}
