package org.trapeze.regularized;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.trapeze.Generator;
import org.trapeze.Method;
import org.trapeze.Model;
import org.trapeze.Options;
import org.trapeze.ShiftOrder;
import org.trapeze.Solution;
import org.trapeze.Solver;
import org.trapeze.testing.MethodContract;

class DualFirstTest extends MethodContract {
  @Override
  protected Options options() {
    return Options.defaults().withMethod(Method.REGULARIZED).withShiftOrder(ShiftOrder.DUAL_FIRST);
  }

  @Test
  void solvesAnAssignmentProblemInAFewIterationsForEachRow() {
    Model model = Generator.assignment(100, 7);
    Solution solution = solveAlone(model, options());
    assertEquals(Solver.solve(model).objective(), solution.objective(), 1e-9);
    assertTrue(solution.statistics().iterations() < 4L * model.rows());
    assertEquals(0, solution.statistics().cleanupIterations());
  }
}
