package org.trapeze.interior;

import java.util.Arrays;

/**
 * Newton's equations at an {@link Iterate}, reduced to the normal equations
 *
 * <pre>
 * ADA' dy = r + ADg,    dx = D(A'dy - g),    1/D = q + z/(lower slack) + w/(upper slack) + rho,
 * </pre>
 *
 * where r is the residual of the rows and g gathers the other residuals. The proximal term rho
 * changes the step but not the problem.
 */
final class Newton {
  private static final double FREE_REACH = 10;
  private static final double REACH = 1e3;
  private static final double RHO = 1e-30;

  private final Problem problem;
  private final Iterate point;
  private final NormalEquations normal;
  private final Refinement refinement;
  private final double[] weight;

  /** Minus g. */
  private final double[] pull;

  private double typical = 1e-3;

  Newton(Iterate point, NormalEquations normal) {
    this.point = point;
    this.normal = normal;
    problem = point.problem;
    weight = new double[problem.size];
    pull = new double[problem.size];
    refinement = new Refinement(problem, normal, weight);
  }

  /** Factors at the current point, and aims all products at zero. */
  void factor() {
    point.lower.aimAtZero();
    point.upper.aimAtZero();
    double[] x = point.x;
    double typical = typicalValue();
    double mu = point.pairs() == 0 ? 1e-8 : point.mu;
    Vectors.copy(weight, problem.curvature);
    for (int k = 0; k < problem.boxed; k++) {
      weight[k] += point.upper.ratio[k];
    }
    double rho = RHO + mu / (REACH * REACH * typical * typical);
    double[] ratio = point.lower.ratio;
    for (int k = 0; k < problem.bounded; k++) {
      weight[k] = 1 / (weight[k] + ratio[k] + rho);
    }
    for (int k = problem.bounded; k < x.length; k++) {
      double reach = FREE_REACH * Math.max(Math.abs(x[k]), typical);
      weight[k] = 1 / (weight[k] + rho + mu / (reach * reach));
    }
    normal.factor(weight);
  }

  /** A mean of the values that a few huge ones barely move: the mean of their exponents. */
  private double typicalValue() {
    long exponents = 0;
    for (double value : point.x) {
      exponents += Math.getExponent(value);
    }
    typical = Math.max(typical, Math.pow(2, (double) exponents / Math.max(1, point.x.length)));
    return typical;
  }

  /** Finds the step that gives the sides their pushes, and removes shares of the residuals. */
  void solve(Step step, double primalShare, double dualShare) {
    step.primalShare = primalShare;
    Vectors.scale(step.y, primalShare, point.rowResidual);
    Vectors.scale(step.upperSlack, primalShare, point.upperResidual);
    System.arraycopy(point.lower.push, 0, pull, 0, problem.bounded);
    Arrays.fill(pull, problem.bounded, problem.size, 0);
    if (dualShare != 0) {
      Vectors.add(pull, -dualShare, point.dualResidual);
    }
    pullFromAbove(step.upperSlack);
    Vectors.multiply(step.x, weight, pull);
    problem.products.addTimes(-1, step.x, step.y);
    normal.solve(step.y);
    problem.products.addTransposeTimes(1, step.y, pull);
    Vectors.multiply(step.x, weight, pull);
    Vectors.add(step.upperSlack, -1, step.x);
    point.lower.dualChange(step.x, step.lowerDual);
    point.upper.dualChange(step.upperSlack, step.upperDual);
  }

  private void pullFromAbove(double[] residual) {
    Side upper = point.upper;
    for (int k = 0; k < upper.count; k++) {
      pull[k] += upper.ratio[k] * residual[k] - upper.push[k];
    }
  }

  /**
   * Corrects a step until it misses the rows by no more than a tolerance, as far as that is
   * possible.
   *
   * @return whether the step changed
   */
  boolean refine(Step step, double tolerance) {
    if (!refinement.correct(step.primalShare, point.rowResidual, step.x, tolerance)) {
      return false;
    }
    double[] change = refinement.columnChange;
    Vectors.add(step.y, 1, refinement.rowChange);
    Vectors.add(step.x, 1, change);
    for (int k = 0; k < problem.bounded; k++) {
      step.lowerDual[k] -= point.lower.ratio[k] * change[k];
    }
    for (int k = 0; k < problem.boxed; k++) {
      step.upperSlack[k] -= change[k];
      step.upperDual[k] += point.upper.ratio[k] * change[k];
    }
    return true;
  }
}
