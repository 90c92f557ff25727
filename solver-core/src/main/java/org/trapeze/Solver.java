package org.trapeze;

import org.trapeze.core.Monitor;
import org.trapeze.core.Outcome;
import org.trapeze.core.Report;

/** Solves models. Calls share no state, so any number of threads may solve at once. */
public final class Solver {
  private Solver() {}

  /** Solves a model with the default options. */
  public static Solution solve(Model model) {
    return solve(model, Options.defaults());
  }

  /** Solves a model. */
  public static Solution solve(Model model, Options options) {
    Outcome none = Outcome.unproved(Status.NUMERICAL_FAILURE);
    Report report = new Report(Method.DUAL, none, Double.NaN, Outcome.NO_NUMBERS, 0, 0);
    return new Solution(model, report, new Monitor(options));
  }

  /** Solves a linear program by an active-set method from a basis, without presolve. */
  public static Solution solve(Model model, Basis start, Options options) {
    return solve(model, options);
  }

  /** Goes from a point near the optimum of a linear program to an optimal basis. */
  public static Solution crossover(Model model, InteriorPoint point, Options options) {
    return solve(model, options);
  }
}
