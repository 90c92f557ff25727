package org.trapeze;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trapeze.structure.SparseMatrix;

/**
 * An immutable program: minimise or maximise {@code constant + c'x + x'Qx/2} subject to {@code
 * rowLower <= Ax <= rowUpper} and {@code lower <= x <= upper}. A missing side is infinite, and Q is
 * absent from a linear program.
 */
public final class Model {
  private final String name;
  private final Sense sense;
  private final double constant;
  private final SparseMatrix matrix;
  private final @Nullable SparseMatrix quadratic;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final @Nullable List<String> columnNames;
  private final @Nullable List<String> rowNames;

  /** Shares the builder's arrays, which it replaces but never changes. */
  Model(MatrixModelBuilder parts) {
    name = parts.name;
    sense = parts.sense;
    constant = parts.constant;
    matrix = parts.matrix;
    quadratic = parts.quadratic;
    cost = parts.cost;
    lower = parts.lower;
    upper = parts.upper;
    rowLower = parts.rowLower;
    rowUpper = parts.rowUpper;
    columnNames = parts.columnNames;
    rowNames = parts.rowNames;
  }

  /** Starts a model from its matrix, with no costs, columns from 0 upwards and free rows. */
  public static MatrixModelBuilder of(SparseMatrix matrix) {
    return new MatrixModelBuilder(matrix);
  }

  /** Returns the model's name, which may be empty. */
  public String name() {
    return name;
  }

  /** Returns the direction of the objective. */
  public Sense sense() {
    return sense;
  }

  /** Returns the constant term of the objective. */
  public double constant() {
    return constant;
  }

  /** Returns A. */
  public SparseMatrix matrix() {
    return matrix;
  }

  /** Returns Q with both its triangles, if it has a nonzero. */
  public Optional<SparseMatrix> quadratic() {
    return Optional.ofNullable(quadratic);
  }

  /** Returns the number of rows. */
  public int rows() {
    return matrix.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return matrix.columns();
  }

  /** Returns the cost of a column. */
  public double cost(int column) {
    return cost[column];
  }

  /** Returns the lower bound of a column. */
  public double lower(int column) {
    return lower[column];
  }

  /** Returns the upper bound of a column. */
  public double upper(int column) {
    return upper[column];
  }

  /** Returns the lower side of a row. */
  public double rowLower(int row) {
    return rowLower[row];
  }

  /** Returns the upper side of a row. */
  public double rowUpper(int row) {
    return rowUpper[row];
  }

  /** Returns the name of a column; without names, they are C0, C1 and so on. */
  public String columnName(int column) {
    return columnNames == null ? "C" + column : columnNames.get(column);
  }

  /** Returns the name of a row; without names, they are R0, R1 and so on. */
  public String rowName(int row) {
    return rowNames == null ? "R" + row : rowNames.get(row);
  }
}
