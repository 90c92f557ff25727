package org.trapeze;

/** How a solve ended. The first three are reported only with a checked certificate. */
public enum Status {
  /** Values and duals prove an optimum. */
  OPTIMAL,
  /** A Farkas ray, or a pair of crossed bounds, proves that no point is feasible. */
  INFEASIBLE,
  /** A feasible point and an improving ray prove that there is no optimum. */
  UNBOUNDED,
  /** The time limit ran out. */
  TIME_LIMIT,
  /** The iteration limit ran out. */
  ITERATION_LIMIT,
  /** The solving thread was interrupted; its flag stays set. */
  INTERRUPTED,
  /** The method ended without a certificate that passes the check. */
  NUMERICAL_FAILURE;

  /** Returns the name used on the command line and in files: lower case, with hyphens. */
  public String label() {
    return Labels.of(this);
  }
}
