package org.trapeze;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trapeze.structure.SparseMatrix;

/** Builds a {@link Model} from a matrix and arrays, which it copies. */
public final class MatrixModelBuilder {
  final SparseMatrix matrix;
  String name = "";
  Sense sense = Sense.MINIMIZE;
  double constant;
  @Nullable SparseMatrix quadratic;
  double[] cost;
  double[] lower;
  double[] upper;
  double[] rowLower;
  double[] rowUpper;
  @Nullable List<String> columnNames;
  @Nullable List<String> rowNames;

  MatrixModelBuilder(SparseMatrix matrix) {
    this.matrix = matrix;
    cost = new double[matrix.columns()];
    lower = new double[matrix.columns()];
    upper = filled(matrix.columns(), Double.POSITIVE_INFINITY);
    rowLower = filled(matrix.rows(), Double.NEGATIVE_INFINITY);
    rowUpper = filled(matrix.rows(), Double.POSITIVE_INFINITY);
  }

  private static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  /** Sets the model's name. */
  public MatrixModelBuilder name(String name) {
    this.name = name;
    return this;
  }

  /** Sets the direction of the objective. */
  public MatrixModelBuilder sense(Sense sense) {
    this.sense = sense;
    return this;
  }

  /** Sets the constant term of the objective. */
  public MatrixModelBuilder constant(double constant) {
    this.constant = constant;
    return this;
  }

  /** Sets the cost of each column. */
  public MatrixModelBuilder costs(double... costs) {
    cost = costs.clone();
    return this;
  }

  /** Sets the symmetric Q of the term x'Qx/2, with both its triangles. */
  public MatrixModelBuilder quadratic(SparseMatrix q) {
    quadratic = q.entries() == 0 ? null : q;
    return this;
  }

  /** Sets the bounds of each column. */
  public MatrixModelBuilder columnBounds(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
    return this;
  }

  /** Sets the sides of each row. */
  public MatrixModelBuilder rowBounds(double[] lower, double[] upper) {
    rowLower = lower.clone();
    rowUpper = upper.clone();
    return this;
  }

  /** Sets the name of each column. */
  public MatrixModelBuilder columnNames(List<String> names) {
    columnNames = List.copyOf(names);
    return this;
  }

  /** Sets the name of each row. */
  public MatrixModelBuilder rowNames(List<String> names) {
    rowNames = List.copyOf(names);
    return this;
  }

  /** Returns the model as it stands; the builder may be used again. */
  public Model build() {
    return new Model(this);
  }
}
