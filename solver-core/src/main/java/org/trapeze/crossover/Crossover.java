package org.trapeze.crossover;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.trapeze.FactorKind;
import org.trapeze.activeset.ActiveSet;
import org.trapeze.activeset.Conditioning;
import org.trapeze.activeset.DualBlock;
import org.trapeze.activeset.Iterate;
import org.trapeze.activeset.Pushes;
import org.trapeze.core.AnalysedForm;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;
import org.trapeze.core.Monitor.Work;
import org.trapeze.core.Outcome;
import org.trapeze.qr.internal.Staircase;

/**
 * Megiddo's (1991) crossover on the structure that the interior-point method used.
 *
 * <p>The point is made complementary, a first basis is chosen from the variables that look most
 * basic, and dual and then primal pushes end at a vertex. What the rounding of the point leaves
 * infeasible there, the active-set methods clean up.
 */
public final class Crossover {
  /** The least pivot on which a column joins the first basis; pushes bring in what this misses. */
  private static final double START_PIVOT = 1e-3;

  private final AnalysedForm analysed;
  private final BoundedForm form;
  private final ActiveSet engine;
  private final Iterate it;

  /** Distance from a bound over reduced cost: large for a variable that should be basic. */
  private final double[] weight;

  private Crossover(AnalysedForm analysed, Monitor monitor) {
    this.analysed = analysed;
    form = analysed.form;
    engine = new ActiveSet(analysed, FactorKind.PADDED, monitor);
    it = engine.it;
    weight = new double[form.variables];
  }

  /**
   * Goes from a point to a proved outcome, whatever the point's quality.
   *
   * @param values the value of every variable
   * @param duals the dual of every row, or an empty array if there are none to trust
   */
  public static Outcome run(
      AnalysedForm analysed, double[] values, double[] duals, Monitor monitor) {
    return run(analysed, values, duals, j -> false, monitor);
  }

  /** The same for the point of an active-set method, whose members come first into the basis. */
  public static Outcome run(
      AnalysedForm analysed,
      double[] values,
      double[] duals,
      IntPredicate member,
      Monitor monitor) {
    double started = monitor.seconds();
    try {
      return new Crossover(analysed, monitor).from(values, duals, member);
    } finally {
      monitor.tally.crossoverSeconds += monitor.seconds() - started;
    }
  }

  private Outcome from(double[] values, double[] duals, IntPredicate member) {
    boolean priced = duals.length == form.rows;
    for (int j = 0; j < form.variables; j++) {
      complement(j, values[j], priced ? form.cost[j] - form.dot(j, duals) : Double.NaN);
      if (member.test(j)) {
        it.reducedCost[j] = 0;
        weight[j] = Math.max(weight[j], 1e6);
      }
    }
    it.set.startOrChoose(
        fill(it.set.staircase(candidates(), START_PIVOT)), candidates(), START_PIVOT);
    long inBlock = it.monitor.tally.dualPushes;
    it.seatAll();
    int repairs = Conditioning.improve(it);
    Pushes pushes = new Pushes(it);
    for (int j : sorted(pushes::needsDual, 1)) {
      if (pushes.needsDual(j)) {
        pushes.dual(j);
      }
    }
    for (int j : sorted(pushes::needsPrimal, -1)) {
      if (pushes.needsPrimal(j)) {
        pushes.primal(j, !priced);
      }
    }
    it.monitor.log(
        "crossover: %d dual pushes (%d in a block), %d primal pushes, %d exchanges for conditioning",
        it.monitor.tally.dualPushes, inBlock, it.monitor.tally.primalPushes, repairs);
    return engine.cleanUp(Work.CLEANUP, ActiveSet.FINE);
  }

  /** Fills the empty rows of the first choice by dual pushes, as far as one block can. */
  private int[] fill(Staircase staircase) {
    int base = form.columns;
    int[] order =
        sorted(j -> j >= base && staircase.chosen[j - base] < 0 && it.reducedCost[j] != 0, 1);
    if (order.length > 0) {
      DualBlock block = new DualBlock(it, analysed, staircase);
      for (int logical : order) {
        block.push(logical - base);
      }
    }
    return staircase.chosen;
  }

  /** Sets to zero whichever is less: a variable's distance from its bound, or its reduced cost. */
  private void complement(int j, double given, double reducedCost) {
    double x = Math.max(form.lower[j], Math.min(form.upper[j], given));
    double nearer = x - form.lower[j] <= form.upper[j] - x ? form.lower[j] : form.upper[j];
    double price = Double.isNaN(reducedCost) ? 0 : reducedCost;
    double bound = price > 0 ? form.lower[j] : form.upper[j];
    boolean rests = Math.abs(x - bound) <= Math.abs(price);
    double distance = Math.abs(x - (rests ? bound : nearer));
    it.value[j] = rests ? bound : distance <= 1e-9 ? nearer : x;
    it.reducedCost[j] = rests ? price : 0;
    if (form.lower[j] < form.upper[j]) {
      weight[j] = Math.min(1e30, (distance + 1e-20) / (Math.abs(price) + 1e-12));
    }
  }

  /** Returns the weights of the variables worth a place in the first basis, and zero for others. */
  private double[] candidates() {
    double[] candidates = new double[weight.length];
    for (int j = 0; j < weight.length; j++) {
      candidates[j] = it.reducedCost[j] == 0 ? weight[j] : 0;
    }
    return candidates;
  }

  /**
   * Returns the variables that pass a test, by ascending weight or, with a sign of -1, descending.
   */
  private int[] sorted(IntPredicate test, int sign) {
    long[] keys = new long[weight.length];
    int count = 0;
    for (int j = 0; j < weight.length; j++) {
      if (test.test(j)) {
        keys[count++] = (((long) sign * Float.floatToIntBits((float) weight[j])) << 32) | j;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] order = new int[count];
    Arrays.setAll(order, k -> (int) keys[k]);
    return order;
  }
}
