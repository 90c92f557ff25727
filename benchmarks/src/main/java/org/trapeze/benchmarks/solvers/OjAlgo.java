package org.trapeze.benchmarks.solvers;

import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/** ojAlgo with its default options. */
final class OjAlgo {
  private OjAlgo() {}

  static Attempt solve(LinearProgram program, boolean presolve, double cap) {
    if (presolve) {
      ExpressionsBasedModel.resetPresolvers();
    } else {
      ExpressionsBasedModel.clearPresolvers();
    }
    ExpressionsBasedModel model = toModel(program);
    model.options.time_abort = (long) Math.ceil(1000 * cap);
    long start = System.nanoTime();
    Optimisation.Result result = program.maximize ? model.maximise() : model.minimise();
    double seconds = Attempt.secondsSince(start);
    String status =
        switch (result.getState()) {
          case OPTIMAL, DISTINCT -> Attempt.OPTIMAL;
          case INFEASIBLE -> Attempt.INFEASIBLE;
          case UNBOUNDED -> Attempt.UNBOUNDED;
          default -> Attempt.FAILED;
        };
    return new Attempt(status, result.getValue() + program.constant, -1, 0, seconds);
  }

  private static ExpressionsBasedModel toModel(LinearProgram program) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression[] rows = new Expression[program.rows];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = model.addExpression();
      bound(rows[row], program.rowLower[row], program.rowUpper[row]);
    }
    for (int column = 0; column < program.columns; column++) {
      bound(
          model.addVariable().weight(program.cost[column]),
          program.lower[column],
          program.upper[column]);
      for (int entry = program.start[column]; entry < program.start[column + 1]; entry++) {
        rows[program.row[entry]].set(column, program.value[entry]);
      }
    }
    return model;
  }

  private static void bound(ModelEntity<?> entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
  }
}
