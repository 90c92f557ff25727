package org.trapeze.qr.internal;

import java.util.Arrays;

/**
 * Keeps R'R equal to a changing principal submatrix of a positive definite matrix C, within the
 * structure of all of C. A pivot outside the submatrix has an empty row. Its column keeps stale
 * numbers, which reach no other column, so a solve need only clear the empty pivots halfway.
 */
public final class PivotUpdates {
  private final Triangle r;
  private final SparseSolves solves;
  private final Rotations rotations;

  /** The row that is being removed, as one column. */
  private final Columns leaving;

  /** For each pivot, the earlier supernodes whose patterns hold it, and at which place. */
  private final int[] userStart;

  private final int[] userNode;
  private final int[] userPlace;
  private final double[] work;

  /** Prepares the updates of a factor. */
  public PivotUpdates(Triangle r) {
    this.r = r;
    solves = new SparseSolves(r);
    double[] ones = new double[r.size];
    Arrays.fill(ones, 1);
    rotations = new Rotations(r, ones, Double.POSITIVE_INFINITY);
    leaving = new Columns(new int[2], new int[r.width], new double[r.width]);
    work = new double[r.size];
    userStart = new int[r.size + 1];
    for (int[] pattern : r.pattern) {
      for (int pivot : pattern) {
        userStart[pivot + 1]++;
      }
    }
    for (int pivot = 0; pivot < r.size; pivot++) {
      userStart[pivot + 1] += userStart[pivot];
    }
    userNode = new int[userStart[r.size]];
    userPlace = new int[userNode.length];
    int[] next = userStart.clone();
    for (int node = 0; node < r.pattern.length; node++) {
      for (int place = 0; place < r.pattern[node].length; place++) {
        int user = next[r.pattern[node][place]]++;
        userNode[user] = node;
        userPlace[user] = place;
      }
    }
  }

  /** Empties a row, and changes no other. */
  public void empty(int pivot) {
    Arrays.fill(r.rows[pivot], 0);
    r.reciprocal[pivot] = 1;
  }

  /** Takes a pivot out of the submatrix, by rotating the rest of its row into those above it. */
  public void remove(int pivot) {
    double[] row = r.rows[pivot];
    int[] pattern = r.pattern[r.supernodeOf[pivot]];
    int length = row.length - 1;
    for (int k = 0; k < length; k++) {
      leaving.row[k] = pattern[length - 1 - k];
      leaving.value[k] = row[length - 1 - k];
    }
    leaving.start[1] = length;
    empty(pivot);
    rotations.update(leaving, 0);
  }

  /**
   * Puts a pivot in the submatrix. With R'p = c, the part of p before the pivot is its column of R,
   * and the part after it downdates the rows above by the new row.
   *
   * @param column the pivot's column c of C, which is overwritten
   * @param least the least Schur complement that is believed
   * @return false, with R unchanged, if the Schur complement is less
   */
  public boolean insert(int pivot, SparseVector column, double least) {
    double square = column.value[pivot];
    solves.forward(column);
    double after = 0;
    for (int k = 0; k < column.count; k++) {
      int other = column.index[k];
      double entry = r.diagonal(other) == 0 ? 0 : column.value[other];
      column.value[other] = entry;
      square -= other < pivot ? entry * entry : 0;
      after += other > pivot ? entry * entry : 0;
    }
    column.prune(0);
    if (!(square - after >= least)) {
      return false;
    }
    writeColumn(pivot, column.value);
    double diagonal = Math.sqrt(square);
    for (int k = 0; k < column.count; k++) {
      column.value[column.index[k]] *= column.index[k] < pivot ? 0 : 1 / diagonal;
    }
    column.prune(0);
    writeRow(pivot, diagonal, column);
    rotations.downdate(column, Math.sqrt((square - after) / square));
    return true;
  }

  private void writeColumn(int pivot, double[] entries) {
    for (int user = userStart[pivot]; user < userStart[pivot + 1]; user++) {
      int end = Math.min(pivot, r.first[userNode[user] + 1]);
      for (int other = r.first[userNode[user]]; other < end; other++) {
        r.rows[other][userPlace[user]] = entries[other];
      }
    }
  }

  /** Sets a row to R'q, which lies within its pattern but for rounding. */
  private void writeRow(int pivot, double diagonal, SparseVector q) {
    int[] pattern = r.pattern[r.supernodeOf[pivot]];
    double[] row = r.rows[pivot];
    Triangle.scatter(row, pattern, work, row.length);
    for (int k = 0; k < q.count; k++) {
      double[] above = r.rows[q.index[k]];
      int[] columns = r.pattern[r.supernodeOf[q.index[k]]];
      double multiple = q.value[q.index[k]];
      for (int place = 0; place < above.length; place++) {
        work[columns[place]] += multiple * above[place];
      }
    }
    Triangle.gather(work, pattern, row, row.length);
    row[row.length - 1] = diagonal;
    r.reciprocal[pivot] = 1 / diagonal;
  }
}
