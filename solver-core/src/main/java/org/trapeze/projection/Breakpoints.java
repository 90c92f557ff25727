package org.trapeze.projection;

import java.util.Arrays;
import org.trapeze.qr.internal.SparseVector;

/**
 * The line search of Phase I. The sum of the violations is piecewise linear along a direction, and
 * bends where a violator reaches its bound; the search passes those for as long as the sum falls.
 */
final class Breakpoints {
  /** The violator at whose breakpoint the sum is least, or -1 if none comes nearer its bound. */
  int last;

  private final Point at;
  private final SparseVector direction;
  private final long[] keys;

  Breakpoints(Point at, SparseVector direction) {
    this.at = at;
    this.direction = direction;
    keys = new long[at.form.variables];
  }

  /** Returns the step at which the sum is least, ignoring entries up to the given noise. */
  double search(double noise) {
    int count = 0;
    double slope = 0;
    for (int k = 0; k < direction.count; k++) {
      int j = direction.index[k];
      slope += rate(j);
      if (rate(j) < -noise) {
        keys[count++] = ((long) Float.floatToIntBits((float) stepTo(j)) << 32) | j;
      }
    }
    Arrays.sort(keys, 0, count);
    last = -1;
    // The last of the descent comes from the smallest entries, which would make poor pivots.
    double flat = 1e-3 * slope;
    for (int k = 0; k < count && (k == 0 || slope < flat); k++) {
      last = (int) keys[k];
      slope -= rate(last);
    }
    return last < 0 ? 0 : stepTo(last);
  }

  private double rate(int j) {
    return at.penalty[j] * direction.value[j];
  }

  private double stepTo(int j) {
    return Math.max(at.violation(j), 0) / -rate(j);
  }
}
