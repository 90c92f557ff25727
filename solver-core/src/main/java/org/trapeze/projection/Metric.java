package org.trapeze.projection;

import java.util.Arrays;
import org.trapeze.core.BoundedForm;

/**
 * Chooses the diagonal metric of the projections. For an LP it is the identity. For a QP it is
 * nearly a multiple of Q, so that a projected gradient points nearly at the least point of its
 * face.
 */
final class Metric {
  /** The curvature that is lent to every column, relative to a typical one. */
  private static final double FLATNESS = 1e-4;

  private static final double LEAST_WEIGHT = 1e-12;

  /** A logical's weight over the weighted squares of its row, so that it counts for little. */
  private static final double SLACKNESS = 4;

  private Metric() {}

  /** Returns the inverse of the metric, given the diagonal of Q by variables. */
  static double[] weights(BoundedForm form, double[] diagonal) {
    double[] weight = new double[form.variables];
    if (form.quadratic == null) {
      Arrays.fill(weight, 1);
      return weight;
    }
    double typical =
        Math.exp(Arrays.stream(diagonal).filter(q -> q > 0).map(Math::log).average().orElse(0));
    for (int j = 0; j < form.columns; j++) {
      weight[j] = Math.max(LEAST_WEIGHT, 1 / (1 + diagonal[j] / (FLATNESS * typical)));
      for (int entry = form.start[j]; entry < form.start[j + 1]; entry++) {
        weight[form.columns + form.row[entry]] += weight[j] * form.value[entry] * form.value[entry];
      }
    }
    for (int j = form.columns; j < form.variables; j++) {
      weight[j] = Math.max(LEAST_WEIGHT, Math.min(1, SLACKNESS * weight[j]));
    }
    return weight;
  }
}
