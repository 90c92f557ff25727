package org.trapeze;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trapeze.core.Monitor;
import org.trapeze.core.Outcome;
import org.trapeze.core.Report;

/** The immutable answer to a model, in the model's own sense and units. */
public final class Solution {
  private final Model model;
  private final Report report;
  private final Outcome outcome;
  private final Statistics statistics;
  private final List<String> notes;

  Solution(Model model, Report report, Monitor monitor) {
    this.model = model;
    this.report = report;
    outcome = report.outcome;
    statistics = new Statistics(monitor.finish());
    notes = monitor.notes();
  }

  /** Returns the model that was solved. */
  public Model model() {
    return model;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return outcome.status;
  }

  /** Returns the method that gave the answer; never {@link Method#AUTO}. */
  public Method method() {
    return report.method;
  }

  /** Returns the work that the solve took. */
  public Statistics statistics() {
    return statistics;
  }

  /** Returns what a user should know: a change of method, a fault in a given point, a failure. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the optimal objective, constant included, or NaN if there is none. */
  public double objective() {
    return status() == Status.OPTIMAL ? sign() * report.objective : Double.NaN;
  }

  /** Returns whether there are values: an optimum, or a feasible point of an unbounded model. */
  public boolean hasValues() {
    return outcome.values.length > 0 || status() == Status.OPTIMAL;
  }

  /** Returns the value of a column. */
  public double value(int column) {
    return outcome.values[column];
  }

  /** Returns the activity of a row. */
  public double activity(int row) {
    return outcome.values[model.columns() + row];
  }

  /** Returns the change in the optimal objective for a unit rise in the active side of a row. */
  public double dual(int row) {
    return sign() * outcome.duals[row];
  }

  /** Returns the entry of c + Qx - A'y for a column. */
  public double reducedCost(int column) {
    return sign() * report.reducedCosts[column];
  }

  /** Returns the optimal basis, if the answer is at a vertex of a linear program. */
  public Optional<Basis> basis() {
    if (!outcome.hasBasis()) {
      return Optional.empty();
    }
    List<BasisStatus> all = Arrays.asList(outcome.basis);
    return Optional.of(
        new Basis(all.subList(0, model.columns()), all.subList(model.columns(), all.size())));
  }

  /** Returns the Farkas ray of an infeasible model, by rows. Crossed bounds have none. */
  public Optional<double[]> farkasRay() {
    return status() == Status.INFEASIBLE && outcome.ray.length > 0
        ? Optional.of(outcome.ray.clone())
        : Optional.empty();
  }

  /** Returns the improving ray of an unbounded model, by columns. */
  public Optional<double[]> improvingRay() {
    return status() == Status.UNBOUNDED
        ? Optional.of(Arrays.copyOf(outcome.ray, model.columns()))
        : Optional.empty();
  }

  /** Returns the largest violation of a bound or side, relative to 1 plus the value. */
  public double primalResidual() {
    return report.primalResidual;
  }

  /** Returns the largest multiplier of the wrong sign, relative to 1 plus the cost. */
  public double dualResidual() {
    return report.dualResidual;
  }

  private double sign() {
    return model.sense() == Sense.MAXIMIZE ? -1 : 1;
  }
}
