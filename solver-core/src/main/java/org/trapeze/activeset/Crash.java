package org.trapeze.activeset;

import java.util.Arrays;
import org.trapeze.core.AnalysedForm;
import org.trapeze.core.BoundedForm;

/**
 * A first working set: the logicals of the inequality rows, and columns that form a triangle on the
 * equality rows, the least constrained first (after Bixby, 1992). The other rows are left to pads.
 */
final class Crash {
  /** A pivot must be this share of the largest entry in its column. */
  private static final double PIVOT_SHARE = 0.5;

  private Crash() {}

  /**
   * Returns the variable for each row, or -1.
   *
   * @param keepsDuals whether to take only columns that leave y at zero or that have no bound
   */
  static int[] choose(AnalysedForm analysed, boolean keepsDuals) {
    BoundedForm form = analysed.form;
    int[] chosen = new int[form.rows];
    boolean[] touched = new boolean[form.rows];
    for (int i = 0; i < form.rows; i++) {
      touched[i] = form.lower[form.columns + i] < form.upper[form.columns + i];
      chosen[i] = touched[i] ? form.columns + i : -1;
    }
    for (long key : byPreference(analysed, keepsDuals)) {
      int j = (int) key;
      int pivot = -1;
      double pivotSize = 0;
      double largest = 0;
      for (int entry = form.start[j]; entry < form.start[j + 1]; entry++) {
        double size = Math.abs(form.value[entry]);
        largest = Math.max(largest, size);
        if (!touched[form.row[entry]] && size > pivotSize) {
          pivot = form.row[entry];
          pivotSize = size;
        }
      }
      if (pivot >= 0 && pivotSize >= PIVOT_SHARE * largest) {
        chosen[pivot] = j;
        for (int entry = form.start[j]; entry < form.start[j + 1]; entry++) {
          touched[form.row[entry]] = true;
        }
      }
    }
    return chosen;
  }

  /** Sorts the eligible columns, in the low half of each key, by finite bounds and then length. */
  private static long[] byPreference(AnalysedForm analysed, boolean keepsDuals) {
    BoundedForm form = analysed.form;
    long[] keys = new long[form.columns];
    int count = 0;
    for (int j = 0; j < form.columns; j++) {
      long bounds =
          (Double.isFinite(form.lower[j]) ? 1L : 0L) + (Double.isFinite(form.upper[j]) ? 1 : 0);
      if (form.lower[j] < form.upper[j]
          && (!keepsDuals || form.cost[j] == 0 || bounds == 0)
          && Arrays.binarySearch(analysed.border, j) < 0) {
        long length = Math.min(form.start[j + 1] - form.start[j], 1 << 20);
        keys[count++] = bounds << 60 | length << 32 | j;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.copyOf(keys, count);
  }
}
