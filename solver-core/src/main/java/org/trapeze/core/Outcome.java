package org.trapeze.core;

import org.trapeze.BasisStatus;
import org.trapeze.Status;

/**
 * What a method claims about a {@link BoundedForm}, not yet checked. An array that does not apply
 * is empty. Whoever receives an outcome owns its arrays.
 */
public final class Outcome {
  public static final double[] NO_NUMBERS = {};
  public static final BasisStatus[] NO_BASIS = {};

  public final Status status;

  /**
   * The value of every variable, columns and then row activities: the optimum, a feasible point of
   * an unbounded form, or the nearest point of an infeasible one.
   */
  public final double[] values;

  /** The dual y of each row; reduced costs are c + Qx - A'y, and a row's own is y. */
  public final double[] duals;

  /** The status of every variable. Any status of outcome may carry its last basis. */
  public final BasisStatus[] basis;

  /**
   * If infeasible, y by rows: with lower sides where y > 0 and upper sides where y < 0, the rows
   * demand more of y'Ax than the column bounds allow. If unbounded, a direction for every variable.
   */
  public final double[] ray;

  /** Takes the arrays as they are. */
  public Outcome(
      Status status, double[] values, double[] duals, BasisStatus[] basis, double[] ray) {
    this.status = status;
    this.values = values;
    this.duals = duals;
    this.basis = basis;
    this.ray = ray;
  }

  /** Claims an optimum; the basis may be {@link #NO_BASIS}. */
  public static Outcome optimal(double[] values, double[] duals, BasisStatus[] basis) {
    return new Outcome(Status.OPTIMAL, values, duals, basis, NO_NUMBERS);
  }

  /** Claims that no point is feasible. */
  public static Outcome infeasible(double[] farkasRay) {
    return new Outcome(Status.INFEASIBLE, NO_NUMBERS, NO_NUMBERS, NO_BASIS, farkasRay);
  }

  /** Claims that the objective falls without end from a feasible point. */
  public static Outcome unbounded(double[] values, double[] ray) {
    return new Outcome(Status.UNBOUNDED, values, NO_NUMBERS, NO_BASIS, ray);
  }

  /** Claims nothing: a limit or a failure. */
  public static Outcome unproved(Status status) {
    return new Outcome(status, NO_NUMBERS, NO_NUMBERS, NO_BASIS, NO_NUMBERS);
  }

  /** Returns whether this is an optimum with a basis. */
  public boolean hasBasis() {
    return status == Status.OPTIMAL && basis.length == values.length;
  }
}
