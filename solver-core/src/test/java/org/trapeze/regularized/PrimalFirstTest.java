package org.trapeze.regularized;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trapeze.Method;
import org.trapeze.Options;
import org.trapeze.ProgressListener;
import org.trapeze.ShiftOrder;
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
