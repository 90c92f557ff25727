package org.trapeze.benchmarks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trapeze.Model;
import org.trapeze.Solution;
import org.trapeze.Status;
import org.trapeze.WarmSolver;

/** Seeded sequences of re-solves, each of which changes 1% of the columns of a model. */
final class Scenarios {
  private static final double SHARE = 0.01;

  /** The new cost and bounds of a column. */
  record Change(int column, double cost, double lower, double upper) {}

  private final Model model;
  private final Random random = new Random(1);

  Scenarios(Model model) {
    this.model = model;
  }

  /** Moves nonzero costs to within 10% of their first values. */
  List<List<Change>> ofCosts(int count) {
    return draw(
        count,
        column -> model.cost(column) != 0,
        column ->
            new Change(
                column,
                model.cost(column) * random.nextDouble(0.9, 1.1),
                model.lower(column),
                model.upper(column)));
  }

  /**
   * Moves a bound so that it cuts off the first optimum, or moves it back. No cut reaches a second
   * vertex, the optimum under other costs, so every scenario is feasible.
   */
  List<List<Change>> ofBounds(int count) {
    WarmSolver solver = new WarmSolver(model);
    double[] optimum = optimum(solver);
    for (int column = 0; column < model.columns(); column++) {
      solver.setCost(column, model.cost(column) * random.nextDouble(0.5, 1.5));
    }
    double[] other = optimum(solver);
    BitSet cut = new BitSet();
    return draw(
        count,
        column -> Math.abs(optimum[column] - other[column]) > 1e-6 * (1 + Math.abs(other[column])),
        column -> {
          cut.flip(column);
          double bound =
              optimum[column] + random.nextDouble(0.1, 0.9) * (other[column] - optimum[column]);
          boolean raised = cut.get(column) && bound > optimum[column];
          boolean lowered = cut.get(column) && bound < optimum[column];
          return new Change(
              column,
              model.cost(column),
              raised ? bound : model.lower(column),
              lowered ? bound : model.upper(column));
        });
  }

  private double[] optimum(WarmSolver solver) {
    Solution solution = solver.solve();
    Suite.require(solution.status() == Status.OPTIMAL, model.name() + " has no optimum to vary");
    return solution.values();
  }

  private List<List<Change>> draw(int count, IntPredicate eligible, IntFunction<Change> change) {
    List<Integer> columns =
        IntStream.range(0, model.columns())
            .filter(eligible)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    List<List<Change>> scenarios = new ArrayList<>();
    while (scenarios.size() < count) {
      Collections.shuffle(columns, random);
      scenarios.add(
          columns.stream()
              .limit((long) Math.ceil(SHARE * model.columns()))
              .map(change::apply)
              .toList());
    }
    return scenarios;
  }
}
