package org.trapeze.regularized;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trapeze.Method;
import org.trapeze.Options;
import org.trapeze.ProgressListener;
import org.trapeze.ShiftOrder;
import org.trapeze.Solution;
import org.trapeze.Solver;
import org.trapeze.Status;
import org.trapeze.testing.Answers;
import org.trapeze.testing.MethodContract;
import org.trapeze.testing.RandomModels;

class PrimalFirstTest extends MethodContract {
  @Override
  protected Options options() {
    return Options.defaults()
        .withMethod(Method.REGULARIZED)
        .withShiftOrder(ShiftOrder.PRIMAL_FIRST);
  }

  @Test
  void theOrderDecidesWhichPhaseRunsFirst() {
    assertEquals("regularized primal", firstPhase(ShiftOrder.PRIMAL_FIRST));
    assertEquals("regularized dual", firstPhase(ShiftOrder.DUAL_FIRST));
  }

  /** Values and duals both have far to go, so no balance of the first terms is weak enough. */
  @Test
  void theTermsAreWeakenedWhenTheCentreCreeps() {
    Solution solution = Solver.solve(Answers.netlib("pilot.we"), options());
    Answers.assertNetlib("pilot.we", solution);
    assertEquals(List.of(), solution.notes());
  }

  @Test
  void aRayIsProvedThoughTheCentreHasRunFarAlongIt() {
    assertEquals(Status.UNBOUNDED, solveAlone(RandomModels.any(163, 40, 41), options()).status());
  }

  private String firstPhase(ShiftOrder order) {
    List<String> phases = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void progress(String phase, long steps, double objective, double infeasibility) {
            phases.add(phase);
          }
        };
    solveAlone(
        RandomModels.optimal(1, 30, 40), options().withShiftOrder(order).withListener(listener));
    return phases.get(0);
  }
}
