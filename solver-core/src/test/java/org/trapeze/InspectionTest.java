package org.trapeze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trapeze.Inspection.Counts;
import org.trapeze.Inspection.Magnitudes;
import org.trapeze.testing.Answers;

class InspectionTest {
  private final ModelBuilder lp = Model.builder();
  private final Variable x = lp.addVariable("x", 0, 40);
  private final Variable y = lp.addVariable("y");
  private final Constraint sum = lp.addConstraint("sum", x.plus(y).equalTo(7));
  private final Constraint gap = lp.addConstraint("gap", x.times(-5).plus(0.5, y).between(-2, 3));

  @Test
  void soundModelHasItsFiguresAndNoWarning() {
    Inspection seen = Inspection.of(lp.minimize(x.times(-3)).build());
    assertEquals(new Counts(1, 0, 1, 0, 2), seen.rows());
    assertEquals(new Counts(0, 1, 1, 0, 2), seen.columns());
    assertEquals(new Magnitudes(0.5, 5), seen.matrix());
    assertEquals(new Magnitudes(3, 3), seen.costs());
    assertEquals(new Magnitudes(40, 40), seen.bounds());
    assertEquals(new Magnitudes(2, 7), seen.rightHandSides());
    assertEquals(3, seen.factor().entries());
    assertEquals(List.of(), seen.warnings());
  }

  @Test
  void warningsNameThePlace() {
    lp.setCoefficient(gap, y, 1e-18).setRowBounds(sum, 0, 1e12).addVariable("idle", 2, 1);
    String warnings = String.join("\n", Inspection.of(lp.build()).warnings());
    for (String words :
        List.of(
            "even after scaling",
            "1.0e-18 (row gap, column y)",
            "1.0e+12 (row sum)",
            "column idle has crossed bounds",
            "column idle has no matrix entries")) {
      assertTrue(warnings.contains(words), words + " in\n" + warnings);
    }
  }

  @Test
  void predictedFactorIsThatOfASolveWithoutPresolve() {
    Model model = Answers.netlib("bandm");
    Options options = Options.defaults().withPresolve(false).withMethod(Method.DUAL);
    assertEquals(
        Solver.solve(model, options).statistics().factorEntries(),
        Inspection.of(model).factor().entries());
  }
}
