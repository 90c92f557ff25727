package org.trapeze.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.trapeze.BasisStatus;
import org.trapeze.Model;
import org.trapeze.Status;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Outcome;
import org.trapeze.structure.SparseMatrix;

/** The oracle's answers are checked by their own certificates, and the generator by the oracle. */
class DenseSimplexTest {
  private static final double ROUNDING = 1e-9;

  @Test
  void generatedModelsHaveTheStatusPromised() {
    for (long seed = 0; seed < 300; seed++) {
      assertEquals(Status.OPTIMAL, proved(RandomModels.optimal(seed)));
      assertEquals(Status.INFEASIBLE, proved(RandomModels.infeasible(seed)));
      assertEquals(Status.UNBOUNDED, proved(RandomModels.unbounded(seed)));
      assertNotEquals(Status.INFEASIBLE, proved(RandomModels.feasible(seed)));
      proved(RandomModels.any(seed));
    }
    assertEquals(Status.OPTIMAL, proved(RandomModels.optimal(1, 25, 35)));
  }

  @Test
  void doesNotCycleOnBealesExample() {
    double none = Double.NEGATIVE_INFINITY;
    double[][] a = {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}};
    Model beale =
        Model.of(SparseMatrix.fromDense(a))
            .costs(-0.75, 150, -0.02, 6)
            .rowBounds(new double[] {none, none, none}, new double[] {0, 0, 1})
            .build();
    assertEquals(Status.OPTIMAL, proved(beale));
    assertEquals(-0.05, DenseSimplex.objective(beale), 1e-16);
  }

  @Test
  void theNamedProblemsExist() {
    assertEquals(12, SharedData.TWELVE.size());
    assertEquals(30, SharedData.THIRTY.size());
    for (String name : SharedData.THIRTY) {
      assertEquals("optimal", SharedData.reference("netlib", name).status());
    }
    assertEquals(-464.7531428571428, SharedData.reference("netlib", "afiro").objective(), 1e-12);
  }

  private static Status proved(Model model) {
    BoundedForm form = BoundedForm.of(model);
    Outcome outcome = DenseSimplex.solve(form);
    String name = model.name();
    if (outcome.status == Status.INFEASIBLE) {
      assertTrue(dualBound(form.withoutObjective(), outcome.ray) > ROUNDING, name);
      return outcome.status;
    }
    double[] x = form.withActivities(outcome.values);
    for (int j = 0; j < form.variables; j++) {
      assertEquals(x[j], outcome.values[j], ROUNDING, name);
      assertTrue(form.lower[j] <= outcome.values[j] && outcome.values[j] <= form.upper[j], name);
    }
    if (outcome.status == Status.OPTIMAL) {
      assertEquals(form.userObjective(x), form.offset + dualBound(form, outcome.duals), 1e-8, name);
      assertEquals(
          form.rows, Arrays.stream(outcome.basis).filter(BasisStatus.BASIC::equals).count(), name);
    } else {
      double[] ray = form.withActivities(outcome.ray);
      assertTrue(form.userObjective(ray) - form.offset < -ROUNDING, name);
      for (int j = 0; j < form.variables; j++) {
        assertEquals(ray[j], outcome.ray[j], ROUNDING, name);
        double ahead = ray[j] > 0 ? form.upper[j] : form.lower[j];
        assertTrue(outcome.ray[j] == 0 || Double.isInfinite(ahead), name);
      }
    }
    return outcome.status;
  }

  /** The least of the Lagrangian over the bounds. */
  private static double dualBound(BoundedForm form, double[] y) {
    double bound = 0;
    for (int j = 0; j < form.variables; j++) {
      double reduced = form.cost[j] - form.dot(j, y);
      if (Math.abs(reduced) > ROUNDING) {
        bound += reduced * (reduced > 0 ? form.lower[j] : form.upper[j]);
      }
    }
    return bound;
  }
}
