package org.trapeze.interior;

/**
 * One iteration: Mehrotra's (1992) predictor and corrector, then Gondzio's (1996) centrality
 * correctors, each weighted for the longest step as Colombo and Gondzio (2008) propose.
 */
final class PredictorCorrector {
  /** Products within these multiples of the target need no correction. */
  private static final double LOW = 0.1;

  private static final double HIGH = 10;

  private static final double GAIN = 1.01;
  private static final double TA = 1.5;
  private static final double TB = 0.3;
  private static final double GF = 0.1;
  private static final double EXP = 3;
  private static final double SH = 0;
  private static final double RT = 1e-4;
  private static final double TG = 0;
  private static final double ENOUGH = 0.9;
  private static final int WEIGHTS = 4;

  /** The largest share of the way to the boundary that a step goes. */
  private static final double NEAREST = 1 - 1e-6;

  private final Iterate point;
  private final Newton newton;
  private final int correctors;
  private final Step correction;

  /** The last step taken. */
  final Step step;

  /** Whether the last step needed refinement, so that the next refines its first directions too. */
  private boolean inexact;

  PredictorCorrector(Iterate point, NormalEquations normal) {
    this.point = point;
    newton = new Newton(point, normal);
    step = new Step(point.problem);
    correction = new Step(point.problem);
    correctors = (int) Math.max(1, Math.min(8, Math.round(1.5 * Math.log(1 + normal.costRatio))));
  }

  /** Moves a measured point, and measures it again. */
  void iterate() {
    double tolerance =
        Math.max(
            0.02 * point.largestRowResidual,
            Math.max(
                1e-15 * point.largestValue, point.primalScale * Math.min(1e-10, RT * point.gap)));
    newton.factor();
    solve(tolerance);
    double predicted = point.muAfter(step, step.primalLength, step.dualLength);
    double target = point.mu == 0 ? 0 : point.mu * Math.min(1, Math.pow(predicted / point.mu, EXP));
    double share = SH == 0 ? 1 : Math.min(1, SH * Math.sqrt(step.primalLength * step.dualLength));
    point.lower.aimAt(target, share, step.x, step.lowerDual);
    point.upper.aimAt(target, share, step.upperSlack, step.upperDual);
    solve(tolerance);
    for (int k = 0; k < correctors && Math.min(step.primalLength, step.dualLength) < ENOUGH; k++) {
      if (!centre(target)) {
        break;
      }
    }
    inexact = newton.refine(step, tolerance) || refined;
    refined = false;
    shorten();
    point.move(step);
    point.measure();
  }

  private boolean refined;

  private void solve(double tolerance) {
    newton.solve(step, true);
    if (inexact) {
      refined |= newton.refine(step, tolerance);
    }
    point.limit(step, 1);
    equalise();
  }

  private void equalise() {
    if (point.problem.quadratic) {
      step.primalLength = Math.min(step.primalLength, step.dualLength);
      step.dualLength = step.primalLength;
    }
  }

  /** Adds one centrality corrector, and returns whether it lengthened the step enough. */
  private boolean centre(double aim) {
    double primal = Math.min(1, TA * step.primalLength + TB);
    double dual = Math.min(1, TA * step.dualLength + TB);
    double target = TG == 0 ? aim : Math.max(aim, TG * point.muAfter(step, primal, dual));
    double low = LOW * target;
    double high = HIGH * target;
    point.lower.aimInto(low, high, primal, step.x, dual, step.lowerDual);
    point.upper.aimInto(low, high, primal, step.upperSlack, dual, step.upperDual);
    newton.solve(correction, false);
    double before = step.primalLength + step.dualLength;
    double least = step.primalLength * step.dualLength;
    double primalWeight = 0;
    double dualWeight = 0;
    for (int k = 0; k < WEIGHTS; k++) {
      double weight = 1 - (1 - least) * k / WEIGHTS;
      primal = primalRoom(weight);
      dual = dualRoom(weight);
      if (point.problem.quadratic) {
        primal = Math.min(primal, dual);
        dual = primal;
      }
      if (primal > step.primalLength) {
        step.primalLength = primal;
        primalWeight = weight;
      }
      if (dual > step.dualLength) {
        step.dualLength = dual;
        dualWeight = weight;
      }
    }
    step.add(primalWeight, dualWeight, correction);
    return step.primalLength + step.dualLength >= GAIN * before;
  }

  private double primalRoom(double weight) {
    double need = step.primalLength;
    double room = Side.room(point.lower.slack, step.x, weight, correction.x, 1, need);
    return room == 0
        ? 0
        : Side.room(point.upper.slack, step.upperSlack, weight, correction.upperSlack, room, need);
  }

  private double dualRoom(double weight) {
    double need = step.dualLength;
    double room =
        Side.room(point.lower.dual, step.lowerDual, weight, correction.lowerDual, 1, need);
    return room == 0
        ? 0
        : Side.room(point.upper.dual, step.upperDual, weight, correction.upperDual, room, need);
  }

  /** Mehrotra's rule: stop where the blocking product is a set share of the new mean. */
  private void shorten() {
    point.limit(step, 2);
    double primal = Math.min(1, step.primalLength);
    double dual = Math.min(1, step.dualLength);
    double wanted = GF * point.muAfter(step, primal, dual);
    Side lower = point.lower;
    Side upper = point.upper;
    double primalShare =
        Math.min(
            share(lower.slack, step.x, step.primalLength, lower.dual, step.lowerDual, dual, wanted),
            share(
                upper.slack,
                step.upperSlack,
                step.primalLength,
                upper.dual,
                step.upperDual,
                dual,
                wanted));
    double dualShare =
        Math.min(
            share(lower.dual, step.lowerDual, step.dualLength, lower.slack, step.x, primal, wanted),
            share(
                upper.dual,
                step.upperDual,
                step.dualLength,
                upper.slack,
                step.upperSlack,
                primal,
                wanted));
    step.primalLength = Math.min(1, primalShare * step.primalLength);
    step.dualLength = Math.min(1, dualShare * step.dualLength);
    equalise();
  }

  private static final double LEAST = 0.9;

  private static double share(
      double[] values,
      double[] change,
      double length,
      double[] partners,
      double[] partnerChange,
      double partnerLength,
      double wanted) {
    int k = Side.blocker(values, change, length);
    if (k < 0) {
      return NEAREST;
    }
    double product = values[k] * (partners[k] + partnerLength * partnerChange[k]);
    return product > 0 ? Math.max(LEAST, Math.min(NEAREST, 1 - wanted / product)) : LEAST;
  }
}
