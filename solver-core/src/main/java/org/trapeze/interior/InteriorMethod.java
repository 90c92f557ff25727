package org.trapeze.interior;

import java.util.Optional;
import java.util.function.Predicate;
import org.trapeze.Status;
import org.trapeze.core.AnalysedForm;
import org.trapeze.core.Monitor;
import org.trapeze.core.Outcome;

/**
 * The infeasible primal-dual interior-point method, for a form whose Q is absent or diagonal.
 *
 * <p>An outcome has no basis. It is optimal, with values and duals; infeasible or unbounded, with a
 * ray; or a numerical failure that carries the best values and duals met, from which crossover can
 * still start.
 */
public final class InteriorMethod {

  /** The relative error in the rows, the reduced costs and the gap at which a point is optimal. */
  private static final double TOLERANCE = 1e-8;

  /** Below this error, further steps only stir the rounding. */
  private static final double EXHAUSTED = 1e-15;

  private static final int MOST_ITERATIONS = 500;

  /** The iterations allowed without progress: far from an optimum, and close to one. */
  private static final int PATIENCE = 15;

  private static final int FINAL_PATIENCE = 4;

  private final Monitor monitor;
  private final Predicate<Outcome> accepts;
  private final Problem problem;
  private final Iterate point;
  private final NormalEquations normal;
  private final PredictorCorrector stepper;
  private final Rays rays;

  private final double[] bestX;
  private final double[] bestY;
  private double bestError = Double.POSITIVE_INFINITY;

  /** The last point of moderate size that met the rows, which an unbounded outcome needs. */
  private double[] feasible = Outcome.NO_NUMBERS;

  /** The primal error, dual error and mean product when each last made progress. */
  private final double[] marks = {
    Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE
  };

  private int idle;

  private InteriorMethod(AnalysedForm analysed, Monitor monitor, Predicate<Outcome> accepts) {
    this.monitor = monitor;
    this.accepts = accepts;
    problem = new Problem(analysed);
    point = new Iterate(problem);
    normal = new NormalEquations(problem, analysed.structure, monitor);
    StartingPoint.set(point, normal);
    point.measure();
    stepper = new PredictorCorrector(point, normal);
    rays = new Rays(problem);
    bestX = new double[problem.size];
    bestY = new double[problem.rows];
  }

  /** Solves to a relative error of 1e-8, which is what crossover wants. No bounds may cross. */
  public static Outcome solve(AnalysedForm analysed, Monitor monitor) {
    return solve(analysed, monitor, outcome -> true);
  }

  /**
   * Goes on iterating until a test accepts a proved outcome of {@code analysed.form}, or no more
   * progress is made. The test must not change the outcome's arrays.
   */
  public static Outcome solve(AnalysedForm analysed, Monitor monitor, Predicate<Outcome> accepts) {
    double started = monitor.seconds();
    try {
      return new InteriorMethod(analysed, monitor, accepts).run();
    } finally {
      monitor.tally.interiorSeconds += monitor.seconds() - started;
    }
  }

  private Outcome run() {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      record();
      Optional<Outcome> proved = claim().filter(accepts);
      if (proved.isPresent()) {
        return proved.get();
      }
      if (isStuck()) {
        break;
      }
      monitor.step(Monitor.Work.ITERATION);
      stepper.iterate();
    }
    monitor.log("interior: no more progress at a relative error of %.1e", bestError);
    return new Outcome(
        Status.NUMERICAL_FAILURE,
        problem.values(bestX),
        bestY,
        Outcome.NO_BASIS,
        Outcome.NO_NUMBERS);
  }

  private void record() {
    if (monitor.isHeard()) {
      double objective = problem.form.offset + problem.form.objectiveScale * point.objective;
      monitor.progress("interior", objective, Math.max(point.primalError, point.dualError));
    }
    if (point.error() < bestError) {
      bestError = point.error();
      Vectors.copy(bestX, point.x);
      Vectors.copy(bestY, point.y);
    }
    if (feasible.length == 0 && point.primalError < 1e-11) {
      feasible = point.x.clone();
    }
  }

  private Optional<Outcome> claim() {
    if (point.error() <= TOLERANCE) {
      return Optional.of(
          Outcome.optimal(problem.values(point.x), point.y.clone(), Outcome.NO_BASIS));
    }
    Step step = stepper.step;
    Optional<Outcome> outcome = Optional.empty();
    if (point.primalError > TOLERANCE && step.primalLength < 0.1) {
      outcome = rays.infeasible(step.y).or(() -> rays.infeasible(point.y));
    }
    if (outcome.isEmpty()
        && feasible.length > 0
        && point.dualError > TOLERANCE
        && step.dualLength < 0.1) {
      outcome = rays.improving(step.x).map(ray -> Outcome.unbounded(problem.values(feasible), ray));
    }
    return outcome;
  }

  @SuppressWarnings("ShortCircuitBoolean") // Each call records its own best so far.
  private boolean isStuck() {
    boolean progress =
        improves(0, point.primalError, TOLERANCE)
            | improves(1, point.dualError, TOLERANCE)
            | improves(2, point.error(), 0)
            | (point.gap > point.primalError
                && point.gap > point.dualError
                && improves(3, point.mu, 0)
                && bestError > 1e-6);
    idle = progress ? 0 : idle + 1;
    return !(point.error() > EXHAUSTED && point.mu < 1e60)
        || idle >= (bestError < 1e-6 ? FINAL_PATIENCE : PATIENCE);
  }

  private boolean improves(int mark, double value, double floor) {
    if (value < 0.9 * marks[mark] && marks[mark] > floor) {
      marks[mark] = value;
      return true;
    }
    return false;
  }
}
