import java.util.Locale;
import org.trapeze.Constraint;
import org.trapeze.Model;
import org.trapeze.ModelBuilder;
import org.trapeze.Solution;
import org.trapeze.Status;
import org.trapeze.Variable;
import org.trapeze.WarmSolver;

/**
 * Meets a rising demand for power from three plants, solving again on the same factor each time.
 */
public class ScenarioSweep {
  public static void main(String[] args) {
    ModelBuilder lp = Model.builder();
    Variable hydro = lp.addVariable("hydro", 0, 40);
    Variable coal = lp.addVariable("coal", 0, 80);
    Variable gas = lp.addVariable("gas", 0, 60);
    Constraint demand = lp.addConstraint("demand", hydro.plus(coal).plus(gas).atLeast(0));
    lp.addConstraint("emissions", coal.plus(0.4, gas).atMost(70));
    lp.minimize(hydro.times(5).plus(30, coal).plus(60, gas));

    WarmSolver solver = new WarmSolver(lp.build());
    for (int load = 30; load <= 150; load += 30) {
      solver.setRowBounds(demand, load, Double.POSITIVE_INFINITY);
      Solution plan = solver.solve();
      if (plan.status() == Status.OPTIMAL) {
        System.out.printf(
            Locale.ROOT,
            "load %d: cost %.0f, price %.0f%n",
            load,
            plan.objective(),
            plan.dual(demand));
      } else {
        System.out.println("load " + load + ": " + plan.status().label());
      }
    }
  }
}
