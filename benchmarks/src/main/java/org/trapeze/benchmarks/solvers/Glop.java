package org.trapeze.benchmarks.solvers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.OptimizationProblemType;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import org.trapeze.structure.SparseMatrix;

/** GLOP with its default parameters, through OR-Tools' Java API. */
final class Glop {
  private Glop() {}

  static Attempt solve(LinearProgram program, boolean presolve, double cap) {
    Loader.loadNativeLibraries();
    MPSolver solver = new MPSolver("", OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    try {
      String error = solver.loadModelFromProto(toProto(program));
      if (!error.isEmpty()) {
        throw new IllegalStateException(error);
      }
      if (!presolve && !solver.setSolverSpecificParametersAsString("use_preprocessing: false")) {
        throw new IllegalStateException("GLOP refused to turn presolve off");
      }
      solver.setTimeLimit((long) Math.ceil(1000 * cap));
      long start = System.nanoTime();
      ResultStatus result = solver.solve();
      double seconds = Attempt.secondsSince(start);
      String status =
          switch (result) {
            case OPTIMAL -> Attempt.OPTIMAL;
            case INFEASIBLE -> Attempt.INFEASIBLE;
            case UNBOUNDED -> Attempt.UNBOUNDED;
            default -> Attempt.FAILED;
          };
      double objective = result == ResultStatus.OPTIMAL ? solver.objective().value() : Double.NaN;
      return new Attempt(status, objective, solver.iterations(), 0, seconds);
    } finally {
      solver.delete();
    }
  }

  private static MPModelProto toProto(LinearProgram program) {
    MPModelProto.Builder model =
        MPModelProto.newBuilder()
            .setMaximize(program.maximize)
            .setObjectiveOffset(program.constant);
    for (int column = 0; column < program.columns; column++) {
      model
          .addVariableBuilder()
          .setLowerBound(program.lower[column])
          .setUpperBound(program.upper[column])
          .setObjectiveCoefficient(program.cost[column]);
    }
    SparseMatrix byRows = program.matrix().transpose();
    for (int row = 0; row < program.rows; row++) {
      MPConstraintProto.Builder constraint =
          model
              .addConstraintBuilder()
              .setLowerBound(program.rowLower[row])
              .setUpperBound(program.rowUpper[row]);
      for (int entry = byRows.start(row); entry < byRows.end(row); entry++) {
        constraint.addVarIndex(byRows.row(entry)).addCoefficient(byRows.value(entry));
      }
    }
    return model.build();
  }
}
