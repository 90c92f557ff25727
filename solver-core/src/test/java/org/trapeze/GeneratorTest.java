package org.trapeze;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.trapeze.testing.DenseSimplex;

class GeneratorTest {
  @Property(tries = 30, seed = "2018")
  void anAssignmentsOptimumIsItsCheapestPermutation(
      @ForAll @IntRange(min = 1, max = 5) int order, @ForAll long seed) {
    Model model = Generator.assignment(order, seed);
    assertEquals(2 * order - 1, model.rows());
    assertEquals(order * order, model.columns());
    assertEquals(cheapest(model, order, 0, 0), DenseSimplex.objective(model), 1e-12);
  }

  private static double cheapest(Model model, int order, int agent, int takenTasks) {
    double least = agent == order ? 0 : Double.POSITIVE_INFINITY;
    for (int task = 0; task < order; task++) {
      if ((takenTasks >> task & 1) == 0) {
        double rest = cheapest(model, order, agent + 1, takenTasks | 1 << task);
        least = Math.min(least, model.cost(agent * order + task) + rest);
      }
    }
    return least;
  }

  @Test
  void aCubesOptimumIsAPowerOfFive() {
    for (int dimension = 1; dimension <= 7; dimension++) {
      assertEquals(-Math.pow(5, dimension), DenseSimplex.objective(Generator.kleeMinty(dimension)));
    }
  }
}
