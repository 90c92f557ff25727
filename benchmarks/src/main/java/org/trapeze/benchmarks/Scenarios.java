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
import org.trapeze.Sense;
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

  /** Moves nonzero costs to anywhere between their first values and 20% dearer. */
  List<List<Change>> ofCosts(int count) {
    return draw(
        count,
        column -> model.cost(column) != 0,
        column ->
            new Change(column, dearer(column, 0.2), model.lower(column), model.upper(column)));
  }

  /** Cheaper columns could make the model unbounded, as could dearer ones without a lower bound. */
  private double dearer(int column, double most) {
    double share = Double.isFinite(model.lower(column)) ? random.nextDouble(most) : 0;
    double change = share * Math.abs(model.cost(column));
    return model.cost(column) + (model.sense() == Sense.MINIMIZE ? change : -change);
  }

  /**
   * Moves the bounds of any columns. One on which the first optimum differs from a second vertex,
   * the optimum under other costs, gets a bound between the two or has it moved back. Any other
   * gets an upper bound with room to spare. The second vertex stays feasible throughout.
   *
   * @param cutsOnly whether only columns of the first kind are drawn, so that every change counts
   */
  List<List<Change>> ofBounds(int count, boolean cutsOnly) {
    WarmSolver solver = new WarmSolver(model);
    double[] optimum = optimum(solver);
    for (int column = 0; column < model.columns(); column++) {
      solver.setCost(column, dearer(column, 1));
    }
    double[] other = optimum(solver);
    IntPredicate differs = j -> Math.abs(optimum[j] - other[j]) > 1e-6 * (1 + Math.abs(other[j]));
    BitSet moved = new BitSet();
    return draw(
        count,
        column -> !cutsOnly || differs.test(column),
        column -> {
          moved.flip(column);
          double lower = model.lower(column);
          double upper = model.upper(column);
          double reach =
              differs.test(column)
                  ? other[column] - optimum[column]
                  : 1 + Math.abs(optimum[column]);
          double bound = optimum[column] + random.nextDouble(0.1, 0.9) * reach;
          if (moved.get(column) && differs.test(column) && reach > 0) {
            lower = bound;
          } else if (moved.get(column)) {
            upper = bound;
          }
          return new Change(column, model.cost(column), lower, upper);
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
