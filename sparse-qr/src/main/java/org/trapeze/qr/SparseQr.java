package org.trapeze.qr;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.trapeze.qr.internal.Columns;
import org.trapeze.qr.internal.Triangle;
import org.trapeze.qr.internal.UpdatableFactor;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;

/**
 * A Q-less QR factorization of B', for a changing set B of the columns of a fixed matrix A.
 *
 * <p>It keeps {@code R'R = P(BB' + damping^2 I)P'} inside the static {@link Structure} of AA'. With
 * no damping R is upper trapezoidal: a row that no column has filled is empty. Treating those as
 * rows of the identity, the columns of the inverse of R at the empty rows form a basis Z of the
 * null space of B' (Guerrero-García and Santos-Palomo, "Solving a sequence of sparse compatible
 * systems").
 *
 * <p>Vectors are in the caller's numbering: one <em>by rows</em> has an entry for each row of A,
 * and one <em>by columns</em> has an entry for each column of A, of which only those in B count.
 *
 * <p>The staircase takes pivots by position and not by size, and an entry below 1e-9 of the largest
 * in its row of A does not raise the rank, so scale the columns of A to like lengths. Adding and
 * dropping allocate nothing after the first drop. An instance is not safe for several threads.
 */
public final class SparseQr {
  private static final int REFINEMENTS = 8;

  private final Structure structure;
  private final UpdatableFactor factor;
  private final Columns columns;

  private SparseQr(SparseMatrix a, Structure structure, double damping) {
    if (!(damping >= 0 && damping < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("the damping must be finite and 0 or more: " + damping);
    }
    this.structure = structure;
    columns = Columns.inPivotOrder(a, structure);
    factor = new UpdatableFactor(structure, columns, damping, UpdatableFactor.RANK_TOLERANCE);
    columns.requireWithin(factor.r);
  }

  /** Analyses A and returns the undamped factor of none of its columns. */
  public static SparseQr of(SparseMatrix a) {
    return new SparseQr(a, Structure.analyse(a), 0);
  }

  /**
   * Returns the factor of none of the columns of A, in a structure that it may share.
   *
   * @throws IllegalArgumentException if a column does not fit the structure
   */
  public static SparseQr of(SparseMatrix a, Structure structure, double damping) {
    return new SparseQr(a, structure, damping);
  }

  /** Returns the structure. */
  public Structure structure() {
    return structure;
  }

  /** Returns the columns in B, ascending. */
  public int[] columns() {
    return IntStream.range(0, factor.size()).map(factor::member).sorted().toArray();
  }

  /** Returns whether a column is in B. */
  public boolean contains(int column) {
    return factor.contains(Objects.checkIndex(column, columns.count));
  }

  /** Returns the number of filled rows of R: the rank of B, or with damping the order of R. */
  public int rank() {
    return factor.rank();
  }

  /**
   * Adds a column to B, at the cost of the rows of R on one path of the elimination tree.
   *
   * @return whether the rank rose
   */
  public boolean add(int column) {
    if (contains(column)) {
      throw new IllegalArgumentException("column " + column + " is already in the set");
    }
    return factor.add(column);
  }

  /**
   * Drops a column from B by a downdate corrected by the seminormal equations.
   *
   * @return false, with B and R unchanged, if the result could not be trusted; {@link #rebuild} on
   *     the columns that should remain always succeeds
   */
  public boolean drop(int column) {
    if (!contains(column)) {
      throw new IllegalArgumentException("column " + column + " is not in the set");
    }
    return factor.drop(column);
  }

  /** Makes B the given columns, and computes R from scratch by multifrontal reflections. */
  public void rebuild(int... set) {
    boolean[] seen = new boolean[columns.count];
    for (int column : set) {
      if (seen[Objects.checkIndex(column, columns.count)]) {
        throw new IllegalArgumentException("column " + column + " is given twice");
      }
      seen[column] = true;
    }
    factor.excludeAll();
    for (int column : set) {
      factor.include(column);
    }
    factor.rebuild(() -> {});
  }

  /** Returns a copy of R, with rows and columns numbered by the pivots of the structure. */
  public SparseMatrix r() {
    Triangle r = factor.r;
    int[] start = new int[r.size + 1];
    int[] column = new int[Math.toIntExact(structure.storedEntries())];
    double[] value = new double[column.length];
    for (int pivot = 0; pivot < r.size; pivot++) {
      int length = r.rows[pivot].length;
      System.arraycopy(r.rows[pivot], 0, value, start[pivot], length);
      System.arraycopy(r.pattern[r.supernodeOf[pivot]], 0, column, start[pivot], length);
      start[pivot + 1] = start[pivot] + length;
    }
    return SparseMatrix.fromRows(r.size, r.size, start, column, value);
  }

  /** Returns Z'v for v by rows, with one entry for each empty row of R in pivot order. */
  public double[] nullTransposeTimes(double[] v) {
    double[] work = toPivots(v);
    factor.r.forward(work);
    return emptyRows().mapToDouble(pivot -> work[pivot]).toArray();
  }

  /** Returns Zw by rows, for w with one entry for each empty row of R. */
  public double[] nullTimes(double[] w) {
    int[] empty = emptyRows().toArray();
    require(w, empty.length);
    double[] work = new double[structure.size()];
    for (int k = 0; k < empty.length; k++) {
      work[empty[k]] = w[k];
    }
    factor.r.backward(work);
    return toRows(refineTransposed(work, new double[columns.count]));
  }

  private IntStream emptyRows() {
    return IntStream.range(0, structure.size()).filter(factor::isEmptyRow);
  }

  /** Returns whether v, by rows, lies in the range of B: whether Z'v is zero beside v. */
  public boolean isInRange(double[] v) {
    return largest(nullTransposeTimes(v)) <= UpdatableFactor.RANK_TOLERANCE * largest(v);
  }

  /**
   * Returns the direction d = -ZZ'c, for which B'd = 0, and c'd is negative unless c is in range.
   */
  public double[] reducedGradient(double[] c) {
    return nullTimes(Arrays.stream(nullTransposeTimes(c)).map(entry -> -entry).toArray());
  }

  /**
   * Solves the compatible system By = c with iterative refinement, and returns y by columns: the
   * shortest solution if the columns of B are dependent. With damping, y tends to the shortest
   * least-squares solution as refinement goes on.
   */
  public double[] solve(double[] c) {
    return solveAll(c)[0];
  }

  /** Does {@link #solve} for several right-hand sides, which share their passes over R in pairs. */
  public double[][] solveAll(double[]... sides) {
    double[][] targets = Arrays.stream(sides).map(this::toPivots).toArray(double[][]::new);
    double[][] y = new double[sides.length][columns.count];
    double[] previous = new double[sides.length];
    Arrays.fill(previous, Double.POSITIVE_INFINITY);
    for (int round = 0; round < REFINEMENTS; round++) {
      int[] open = IntStream.range(0, sides.length).filter(k -> previous[k] > 0).toArray();
      double[][] z = new double[open.length][];
      Arrays.setAll(z, k -> residual(targets[open[k]], y[open[k]]));
      factor.solveNormal(z);
      for (int k = 0; k < open.length; k++) {
        previous[open[k]] = correct(y[open[k]], z[k], previous[open[k]] / 2);
      }
    }
    return y;
  }

  private double[] residual(double[] target, double[] y) {
    double[] residual = target.clone();
    for (int place = 0; place < factor.size(); place++) {
      columns.addTo(factor.member(place), -y[factor.member(place)], residual);
    }
    return residual;
  }

  /**
   * Adds B'z to y and returns its size; or returns 0, and adds nothing, unless it is that small.
   */
  private double correct(double[] y, double[] z, double limit) {
    double[] step = new double[factor.size()];
    Arrays.setAll(step, place -> columns.dot(factor.member(place), z));
    if (!(largest(step) < limit)) {
      return 0;
    }
    for (int place = 0; place < step.length; place++) {
      y[factor.member(place)] += step[place];
    }
    return largest(step);
  }

  /**
   * Solves the compatible system B'x = b, for b by columns, with iterative refinement. It returns
   * the basic solution by rows, which is zero at the empty rows of R. If the system is
   * incompatible, x is a least-squares solution.
   */
  public double[] solveTransposed(double[] b) {
    require(b, columns.count);
    return toRows(refineTransposed(new double[structure.size()], b));
  }

  private double[] refineTransposed(double[] x, double[] b) {
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < REFINEMENTS; round++) {
      double[] step = new double[x.length];
      for (int place = 0; place < factor.size(); place++) {
        int column = factor.member(place);
        columns.addTo(column, b[column] - columns.dot(column, x), step);
      }
      factor.solveNormal(step);
      if (!(largest(step) < previous / 2)) {
        break;
      }
      previous = largest(step);
      for (int pivot = 0; pivot < x.length; pivot++) {
        x[pivot] += step[pivot];
      }
    }
    return x;
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  private double[] toPivots(double[] byRows) {
    require(byRows, structure.size());
    double[] result = new double[byRows.length];
    Arrays.setAll(result, pivot -> byRows[structure.rowAt(pivot)]);
    return result;
  }

  private double[] toRows(double[] byPivots) {
    double[] result = new double[byPivots.length];
    Arrays.setAll(result, row -> byPivots[structure.pivotOf(row)]);
    return result;
  }

  private static void require(double[] vector, int length) {
    if (vector.length != length) {
      throw new IllegalArgumentException(
          "the vector has " + vector.length + " entries, but " + length + " are needed");
    }
    for (int k = 0; k < length; k++) {
      if (!Double.isFinite(vector[k])) {
        throw new IllegalArgumentException("entry " + k + " of the vector is " + vector[k]);
      }
    }
  }
}
