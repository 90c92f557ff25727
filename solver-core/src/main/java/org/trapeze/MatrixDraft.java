package org.trapeze;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.trapeze.structure.SparseMatrix;

/** A matrix with a log of assignments, which are merged only when the matrix is asked for. */
final class MatrixDraft {
  private SparseMatrix base;
  private int[] row = {};
  private int[] column = {};
  private double[] value = {};
  private int logged;

  MatrixDraft(SparseMatrix base) {
    this.base = base;
  }

  static SparseMatrix zero(int rows, int columns) {
    return SparseMatrix.fromColumns(rows, columns, new int[columns + 1], new int[0], new double[0]);
  }

  void set(int i, int j, double entry) {
    if (logged == row.length) {
      row = Arrays.copyOf(row, 2 * logged + 16);
      column = Arrays.copyOf(column, row.length);
      value = Arrays.copyOf(value, row.length);
    }
    row[logged] = i;
    column[logged] = j;
    value[logged++] = entry;
  }

  /** Returns the matrix, grown to a size: the same instance as last time if nothing changed. */
  SparseMatrix matrix(int rows, int columns) {
    if (logged > 0 || rows != base.rows() || columns != base.columns()) {
      base = merged(rows, columns);
      logged = 0;
    }
    return base;
  }

  private SparseMatrix merged(int rows, int columns) {
    int[] latest = new int[columns];
    int[] earlier = new int[logged];
    Arrays.fill(latest, -1);
    for (int entry = 0; entry < logged; entry++) {
      earlier[entry] = latest[column[entry]];
      latest[column[entry]] = entry;
    }
    Columns result = new Columns(rows, columns, base.entries() + logged);
    for (int j = 0; j < columns; j++) {
      for (int entry = latest[j]; entry >= 0; entry = earlier[entry]) {
        result.offer(row[entry], value[entry]);
      }
      if (j < base.columns()) {
        result.offerAll(base, j, i -> i);
      }
      result.endColumn();
    }
    return result.matrix();
  }

  /** Renumbers the last {@link #matrix}, dropping what is mapped to {@link Names#ABSENT}. */
  void keep(int rows, int columns, IntUnaryOperator newRow, IntUnaryOperator newColumn) {
    Columns result = new Columns(rows, columns, base.entries());
    for (int j = 0; j < base.columns(); j++) {
      if (newColumn.applyAsInt(j) != Names.ABSENT) {
        result.offerAll(base, j, newRow);
        result.endColumn();
      }
    }
    base = result.matrix();
  }

  /** Collects columns in order. The first value offered for an element is the one that counts. */
  private static final class Columns {
    private final int[] start;
    private final int[] row;
    private final double[] value;

    /** For each row, one more than the last column that had it. */
    private final int[] seen;

    private int column;
    private int entries;

    Columns(int rows, int columns, int capacity) {
      start = new int[columns + 1];
      row = new int[capacity];
      value = new double[capacity];
      seen = new int[rows];
    }

    void offer(int i, double entry) {
      if (i != Names.ABSENT && seen[i] <= column) {
        seen[i] = column + 1;
        row[entries] = i;
        value[entries++] = entry;
      }
    }

    void offerAll(SparseMatrix source, int j, IntUnaryOperator newRow) {
      for (int entry = source.start(j); entry < source.end(j); entry++) {
        offer(newRow.applyAsInt(source.row(entry)), source.value(entry));
      }
    }

    void endColumn() {
      start[++column] = entries;
    }

    SparseMatrix matrix() {
      return SparseMatrix.fromColumns(seen.length, column, start, row, value);
    }
  }
}
