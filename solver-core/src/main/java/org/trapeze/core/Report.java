package org.trapeze.core;

import org.trapeze.Method;

/** An outcome on the user's own model, as a minimisation, with the figures of its check. */
public final class Report {
  public final Method method;
  public final Outcome outcome;
  public final double objective;
  public final double[] reducedCosts;
  public final double primalResidual;
  public final double dualResidual;

  /** Takes the figures of a check. */
  public Report(
      Method method,
      Outcome outcome,
      double objective,
      double[] reducedCosts,
      double primalResidual,
      double dualResidual) {
    this.method = method;
    this.outcome = outcome;
    this.objective = objective;
    this.reducedCosts = reducedCosts;
    this.primalResidual = primalResidual;
    this.dualResidual = dualResidual;
  }
}
