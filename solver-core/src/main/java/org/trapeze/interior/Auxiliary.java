package org.trapeze.interior;

import java.util.Arrays;
import org.trapeze.core.BoundedForm;
import org.trapeze.structure.SparseMatrix;

/**
 * Two linear programs that always have an optimum, and whose solutions show why a form has none.
 * Both fit the structure of that form.
 */
public final class Auxiliary {
  private Auxiliary() {}

  /**
   * Returns the LP of the least total violation of the rows, which has a unit column more for each
   * finite side of a row. Duals that prove a positive optimum are a Farkas ray of the form.
   */
  static BoundedForm leastViolation(BoundedForm form) {
    int entries = form.matrix.entries();
    int[] row = Arrays.copyOf(form.row, entries + 2 * form.rows);
    double[] value = Arrays.copyOf(form.value, row.length);
    int[] start = Arrays.copyOf(form.start, form.columns + 2 * form.rows + 1);
    int columns = form.columns;
    for (int side = 0; side < 2 * form.rows; side++) {
      boolean below = side % 2 == 0;
      if (Double.isFinite((below ? form.lower : form.upper)[form.columns + side / 2])) {
        row[entries] = side / 2;
        value[entries++] = below ? 1 : -1;
        start[++columns] = entries;
      }
    }
    double[] cost = new double[columns];
    Arrays.fill(cost, form.columns, columns, 1);
    return new BoundedForm(
        SparseMatrix.fromColumns(form.rows, columns, Arrays.copyOf(start, columns + 1), row, value),
        cost,
        widened(form, form.lower, columns, 0),
        widened(form, form.upper, columns, Double.POSITIVE_INFINITY));
  }

  private static double[] widened(BoundedForm form, double[] bounds, int columns, double added) {
    double[] result = Arrays.copyOf(bounds, columns + form.rows);
    Arrays.fill(result, form.columns, columns, added);
    System.arraycopy(bounds, form.columns, result, columns, form.rows);
    return result;
  }

  /**
   * Returns the LP over the directions that no bound blocks and along which nothing curves, for a
   * form whose Q is absent or diagonal. A point of negative cost is an improving ray of the form.
   *
   * @param reach the largest size of an entry, which may be infinite
   */
  public static BoundedForm flatDirections(BoundedForm form, double reach) {
    SparseMatrix q = form.quadratic;
    double[] lower = new double[form.variables];
    double[] upper = new double[form.variables];
    for (int j = 0; j < form.variables; j++) {
      boolean curved = q != null && j < form.columns && q.end(j) > q.start(j);
      lower[j] = curved || Double.isFinite(form.lower[j]) ? 0 : -reach;
      upper[j] = curved || Double.isFinite(form.upper[j]) ? 0 : reach;
    }
    return new BoundedForm(form.matrix, form.cost, lower, upper);
  }
}
