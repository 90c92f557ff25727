package org.trapeze.interior;

/**
 * One iteration: Mehrotra's predictor and corrector, then Gondzio's centrality correctors, each
 * weighted for the longest step as Colombo and Gondzio propose.
 *
 * <p>The residuals are not allowed to fall far ahead of the products. Where a model has no
 * interior, its multipliers grow like the products over the primal residual, and its values like
 * the products over the dual one, until their rounding errors swamp the answer.
 */
final class PredictorCorrector {
  /** Products within these multiples of the target need no correction. */
  private static final double LOW = 0.1;

  private static final double HIGH = 10;

  /** A corrector aims at this multiple of the step, plus the stretch. */
  private static final double GROWTH = 1.5;

  private static final double STRETCH = 0.3;

  /** Correctors go on while each lengthens the step by this factor, until it is long enough. */
  private static final double GAIN = 1.01;

  private static final double LONG_ENOUGH = 0.9;
  private static final int WEIGHTS = 4;
  private static final int MOST_CORRECTORS = 8;

  /** The correctors allowed for each factor of e by which factoring costs more than solving. */
  private static final double CORRECTOR_RATE = 1.5;

  /** The share of the new mean product that is left to the pair that blocks a step. */
  private static final double BLOCKED_SHARE = 0.1;

  /** The least and the largest share of the way to the boundary that a step goes. */
  private static final double SHORTEST = 0.9;

  private static final double NEAREST = 1 - 1e-6;

  /** How far each residual may be ahead of the products, both relative to the start. */
  private static final double PRIMAL_LEAD = 1e-3;

  private static final double DUAL_LEAD = 1e-3;

  /** A step may miss the rows by this share of their residual, or of the relative gap. */
  private static final double MISS_OF_RESIDUAL = 0.02;

  private static final double MISS_OF_GAP = 1e-4;

  private final Iterate point;
  private final Newton newton;
  private final int correctors;
  private final Step correction;
  private final Room primal;
  private final Room dual;

  /** The last step taken. */
  final Step step;

  /** What is left of each residual, times the mean product at the start. */
  private double primalLeft;

  private double dualLeft;

  /** Whether the last step needed refinement, so that this one refines its first directions too. */
  private boolean inexact;

  /** Prepares to move a measured point. */
  PredictorCorrector(Iterate point, NormalEquations normal) {
    this.point = point;
    newton = new Newton(point, normal);
    step = new Step(point.problem);
    correction = new Step(point.problem);
    primal = new Room(point.lower.slack, point.upper.slack);
    dual = new Room(point.lower.dual, point.upper.dual);
    long affordable = Math.round(CORRECTOR_RATE * Math.log(1 + normal.costRatio));
    correctors = (int) Math.max(1, Math.min(MOST_CORRECTORS, affordable));
    primalLeft = point.mu;
    dualLeft = point.mu;
  }

  /** Moves the point, and measures it again. */
  void iterate() {
    newton.factor();
    newton.solve(step, 1, 1);
    boolean refined = inexact && refine();
    findRoom();
    double target = target();
    double primalShare = share(PRIMAL_LEAD * target, primalLeft);
    double dualShare = share(DUAL_LEAD * target, dualLeft);
    point.lower.aimAt(target, step.x, step.lowerDual);
    point.upper.aimAt(target, step.upperSlack, step.upperDual);
    newton.solve(step, primalShare, dualShare);
    refined |= inexact && refine();
    findRoom();
    for (int k = 0; k < correctors && shorter() < LONG_ENOUGH; k++) {
      if (!centre(target)) {
        break;
      }
    }
    if (refine()) {
      refined = true;
      findRoom();
    }
    inexact = refined;
    shorten();
    primalLeft *= 1 - primalShare * step.primalLength;
    dualLeft *= 1 - dualShare * step.dualLength;
    point.move(step);
    point.measure();
  }

  private double target() {
    if (point.mu == 0) {
      return 0;
    }
    double fall = point.muAfter(step, step.primalLength, step.dualLength) / point.mu;
    return point.mu * Math.min(1, fall * fall * fall);
  }

  /** Returns the share of a residual to remove, so that no less than a floor is left. */
  private static double share(double floor, double left) {
    return floor == 0 ? 1 : Math.max(0, 1 - floor / left);
  }

  private boolean refine() {
    return newton.refine(step, tolerance());
  }

  /** Returns by how much a step may miss the rows. */
  private double tolerance() {
    double wanted = point.primalScale * Math.min(1e-10, MISS_OF_GAP * point.gap);
    return Math.max(
        MISS_OF_RESIDUAL * point.largestRowResidual, Math.max(1e-15 * point.largestValue, wanted));
  }

  private void findRoom() {
    primal.find(step.x, step.upperSlack);
    dual.find(step.lowerDual, step.upperDual);
    setLengths(primal.step(), dual.step());
  }

  /** With curvature the values enter the dual equations, so both parts must move together. */
  private void setLengths(double primalLength, double dualLength) {
    boolean together = point.problem.quadratic;
    step.primalLength = together ? Math.min(primalLength, dualLength) : primalLength;
    step.dualLength = together ? step.primalLength : dualLength;
  }

  private double shorter() {
    return Math.min(step.primalLength, step.dualLength);
  }

  /** Adds one centrality corrector, and returns whether it lengthened the step enough. */
  private boolean centre(double target) {
    double primalAim = Math.min(1, GROWTH * step.primalLength + STRETCH);
    double dualAim = Math.min(1, GROWTH * step.dualLength + STRETCH);
    double low = LOW * target;
    double high = HIGH * target;
    point.lower.aimInto(low, high, primalAim, step.x, dualAim, step.lowerDual);
    point.upper.aimInto(low, high, primalAim, step.upperSlack, dualAim, step.upperDual);
    newton.solve(correction, 0, 0);
    double before = step.primalLength + step.dualLength;
    addBestWeights();
    return step.primalLength + step.dualLength >= GAIN * before;
  }

  private void addBestWeights() {
    double least = step.primalLength * step.dualLength;
    double primalWeight = 0;
    double dualWeight = 0;
    for (int k = 0; k < WEIGHTS; k++) {
      double weight = 1 - (1 - least) * k / WEIGHTS;
      boolean primalGains = step.primalLength < 1 && primalTrial(weight) > step.primalLength;
      boolean dualGains = step.dualLength < 1 && dualTrial(weight) > step.dualLength;
      if (point.problem.quadratic && primalGains != dualGains) {
        continue;
      }
      if (primalGains) {
        primal.keepTrial();
        primalWeight = weight;
      }
      if (dualGains) {
        dual.keepTrial();
        dualWeight = weight;
      }
      setLengths(primal.step(), dual.step());
    }
    step.add(primalWeight, dualWeight, correction);
  }

  private double primalTrial(double weight) {
    return primal.trial(
        step.x, step.upperSlack, weight, correction.x, correction.upperSlack, step.primalLength);
  }

  private double dualTrial(double weight) {
    return dual.trial(
        step.lowerDual,
        step.upperDual,
        weight,
        correction.lowerDual,
        correction.upperDual,
        step.dualLength);
  }

  /** Mehrotra's rule: stop where the blocking product is a set share of the new mean. */
  private void shorten() {
    double wanted = BLOCKED_SHARE * point.muAfter(step, primal.step(), dual.step());
    double primalProduct = primal.blockedProduct(dual, dual.step(), step.lowerDual, step.upperDual);
    double dualProduct = dual.blockedProduct(primal, primal.step(), step.x, step.upperSlack);
    setLengths(
        shortened(primal.length, primalProduct, wanted),
        shortened(dual.length, dualProduct, wanted));
  }

  private static double shortened(double length, double product, double wanted) {
    double share = product > 0 ? Math.min(NEAREST, 1 - wanted / product) : 0;
    return Math.min(1, Math.max(SHORTEST, share) * length);
  }
}
