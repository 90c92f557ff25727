package org.trapeze.benchmarks.solvers;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trapeze.Model;
import org.trapeze.Sense;
import org.trapeze.structure.SparseMatrix;

/** A linear program as plain arrays, which is how every solver receives it. */
public final class LinearProgram implements Serializable {
  private static final long serialVersionUID = 1;

  final int rows;
  final int columns;
  final boolean maximize;
  final double constant;
  final int[] start;
  final int[] row;
  final double[] value;
  final double[] cost;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;

  /** Copies a model, which must have no quadratic term. */
  public LinearProgram(Model model) {
    if (model.quadratic().isPresent()) {
      throw new IllegalArgumentException(model.name() + " is not a linear program");
    }
    rows = model.rows();
    columns = model.columns();
    maximize = model.sense() == Sense.MAXIMIZE;
    constant = model.constant();
    start = model.matrix().starts();
    row = model.matrix().rowIndices();
    value = model.matrix().values();
    cost = collect(columns, model::cost);
    lower = collect(columns, model::lower);
    upper = collect(columns, model::upper);
    rowLower = collect(rows, model::rowLower);
    rowUpper = collect(rows, model::rowUpper);
  }

  private static double[] collect(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  SparseMatrix matrix() {
    return SparseMatrix.fromColumns(rows, columns, start, row, value);
  }

  Model toModel() {
    return Model.of(matrix())
        .sense(maximize ? Sense.MAXIMIZE : Sense.MINIMIZE)
        .constant(constant)
        .costs(cost)
        .columnBounds(lower, upper)
        .rowBounds(rowLower, rowUpper)
        .build();
  }
}
