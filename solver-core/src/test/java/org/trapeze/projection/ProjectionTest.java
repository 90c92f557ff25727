package org.trapeze.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.trapeze.Method;
import org.trapeze.Model;
import org.trapeze.Options;
import org.trapeze.Solution;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.testing.MethodContract;

class ProjectionTest extends MethodContract {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Override
  protected Options options() {
    return Options.defaults().withMethod(Method.PROJECTION);
  }

  /** The optimal face is a triangle, and a method that follows edges would reach a corner of it. */
  @Test
  void crossesTheInteriorInOneStepAndIsThenPushedToAVertex() {
    Model simplex =
        Model.of(SparseMatrix.fromDense(new double[][] {{1, 1, 1}}))
            .costs(-1, -1, -1)
            .rowBounds(new double[] {-INFINITY}, new double[] {3})
            .build();
    Solution solution = solveAlone(simplex, options());
    assertEquals(-3, solution.objective(), 1e-12);
    assertEquals(1, solution.statistics().iterations());
    assertEquals(2, solution.statistics().primalPushes());
  }

  @Test
  void phaseOnePassesManyViolatedRowsInOneStep() {
    int rows = 50;
    double[][] matrix = new double[rows][];
    double[] lower = new double[rows];
    double[] upper = new double[rows];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[] {1, 1};
      lower[i] = i + 1;
      upper[i] = INFINITY;
    }
    Model model =
        Model.of(SparseMatrix.fromDense(matrix)).costs(1, 2).rowBounds(lower, upper).build();
    Solution solution = solveAlone(model, options());
    assertEquals(rows, solution.objective(), 1e-9);
    assertEquals(1, solution.statistics().phaseOneIterations());
  }
}
