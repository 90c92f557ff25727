import java.util.Arrays;
import java.util.Locale;
import org.trapeze.Expression;
import org.trapeze.InteriorPoint;
import org.trapeze.Model;
import org.trapeze.ModelBuilder;
import org.trapeze.Options;
import org.trapeze.Solution;
import org.trapeze.Solver;
import org.trapeze.Variable;

/**
 * Three workers can share three jobs in several ways at the least cost, and an interior-point
 * solver returns a blend of those. Crossover turns the blend into a vertex: a whole assignment.
 */
public class CrossoverToVertex {
  public static void main(String[] args) {
    double[][] cost = {{1, 1, 4}, {2, 2, 5}, {6, 7, 3}};
    ModelBuilder lp = Model.builder();
    Variable[][] does = new Variable[3][3];
    Expression total = Expression.ZERO;
    for (int worker = 0; worker < 3; worker++) {
      for (int job = 0; job < 3; job++) {
        does[worker][job] = lp.addVariable("worker " + worker + " does job " + job);
        total = total.plus(cost[worker][job], does[worker][job]);
      }
    }
    for (int k = 0; k < 3; k++) {
      lp.addConstraint(Expression.sum(does[k]).equalTo(1));
      lp.addConstraint(does[0][k].plus(does[1][k]).plus(does[2][k]).equalTo(1));
    }
    Model model = lp.minimize(total).build();

    // Four digits and no duals will do. PointFiles.read takes the same from another solver's file.
    double[] blend = {0.5001, 0.4999, 0, 0.4998, 0.5, 0.0001, 0, 0.0001, 0.9999};
    Solution vertex = Solver.crossover(model, InteriorPoint.of(blend), Options.defaults());

    System.out.printf(Locale.ROOT, "cost %.0f%n", vertex.objective());
    Arrays.stream(does)
        .flatMap(Arrays::stream)
        .filter(choice -> vertex.value(choice) > 0.999)
        .forEach(choice -> System.out.println(choice.name()));
  }
}
