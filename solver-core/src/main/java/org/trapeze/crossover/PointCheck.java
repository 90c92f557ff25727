package org.trapeze.crossover;

import java.util.Arrays;
import java.util.Locale;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;
import org.trapeze.core.Outcome;

/** Judges a point that came from another solver, and notes what is wrong with it. */
public final class PointCheck {
  /** A relative error above this is worth telling. */
  private static final double ROUGH = 1e-6;

  /** Duals whose relative gap is above this say nothing about the optimal face. */
  private static final double USELESS = 0.1;

  private PointCheck() {}

  /**
   * Returns the duals to start from: those given, their negatives, or none.
   *
   * @param values the value of every variable
   * @param duals the dual of every row, or an empty array
   */
  public static double[] trustedDuals(
      BoundedForm form, double[] values, double[] duals, Monitor monitor) {
    double violation = 0;
    for (int j = 0; j < form.variables; j++) {
      double excess = Math.max(form.lower[j] - values[j], values[j] - form.upper[j]);
      violation = Math.max(violation, excess / (1 + Math.abs(values[j])));
    }
    if (violation > ROUGH) {
      monitor.note("the point violates a bound or a row by " + figure(violation) + ", relatively");
    }
    if (duals.length != form.rows) {
      monitor.note("the point has no duals; the pushes follow the objective instead");
      return Outcome.NO_NUMBERS;
    }
    double[] negated = Arrays.stream(duals).map(y -> -y).toArray();
    double error = error(form, values, duals);
    double negatedError = error(form, values, negated);
    boolean flip = error > ROUGH && negatedError < 0.01 * error;
    if (flip) {
      monitor.note("the duals have the wrong sign; their negatives are used");
      error = negatedError;
    }
    if (error > USELESS) {
      monitor.note(
          "the duals do not suit the point (error " + figure(error) + ") and are not used");
      return Outcome.NO_NUMBERS;
    }
    if (error > ROUGH) {
      monitor.note("the point is optimal only to " + figure(error) + ", relatively");
    }
    return flip ? negated : duals;
  }

  /** The relative duality gap, in which a multiplier on an infinite bound counts by its value. */
  private static double error(BoundedForm form, double[] values, double[] duals) {
    double gap = 0;
    double size = 1;
    for (int j = 0; j < form.variables; j++) {
      double reducedCost = form.cost[j] - form.dot(j, duals);
      double bound = reducedCost > 0 ? form.lower[j] : form.upper[j];
      double distance = Math.min(Math.abs(values[j] - bound), 1 + Math.abs(values[j]));
      gap += Math.abs(reducedCost) * distance;
      size += Math.abs(form.cost[j] * values[j]);
    }
    return gap / size;
  }

  private static String figure(double number) {
    return String.format(Locale.ROOT, "%.1e", number);
  }
}
