package org.trapeze.analysis;

import java.util.Arrays;
import java.util.BitSet;
import org.trapeze.Status;
import org.trapeze.core.BoundedForm;

/**
 * Chinneck and Dravnieks' deletion and sensitivity filters. From the sides that a Farkas ray leans
 * on, each in turn is dropped: it returns if a feasible point is found, and otherwise the set
 * shrinks to the support of the new ray. A ray from a basis is close to irreducible, so most tests
 * end feasible after a step or two.
 *
 * <p>Rows are filtered first, with all the bounds of their columns in force. That gives few rows,
 * and cuts off the long chains of ever smaller multipliers that the strongest ray tends to have.
 *
 * <p>In a fixed order, deletions can use up the infeasibility and leave a subset that a solver with
 * ordinary tolerances calls feasible. So a deletion is put off while another may leave more than
 * twice the violation. What a deletion leaves can only fall as the set shrinks, so its last test
 * bounds it from above.
 *
 * <p>Invariant: a checked ray, or a crossed pair, proves the current sides infeasible, and for each
 * needed side a checked point satisfies all the others.
 */
final class DeletionFilter {
  /** Failed tests are dear and come back after each deletion, so this many end a pass. */
  private static final int MOST_FAILURES = 100;

  private final BoundedForm form;
  private final Elastic.Terms terms;
  private final Progress progress;
  private final Budget budget;

  /** For each side, at most how much violation remains without it: 0 once it is known as needed. */
  private final double[] remaining;

  /** The sides whose test failed since the set last shrank. */
  private final BitSet failed = new BitSet();

  private final BitSet remote = new BitSet();

  /** Sides below this one are neither tested nor dropped for now. */
  private int firstCandidate;

  private double violation;
  private BitSet sides = new BitSet();
  private Subsystem system;

  /** Hears of each test. */
  interface Progress {
    void testing(int members, long undecided);
  }

  /**
   * Starts from the support of a checked Farkas ray or, if that is empty, from crossed bounds or
   * else from every side.
   */
  DeletionFilter(
      BoundedForm form, double[] ray, Elastic.Terms terms, Progress progress, Budget budget) {
    this.form = form;
    this.terms = terms;
    this.progress = progress;
    this.budget = budget;
    boolean crossed = form.hasCrossedBounds();

    remaining = new double[2 * form.variables];
    Arrays.fill(remaining, Double.POSITIVE_INFINITY);
    for (int v = 0; v < form.variables; v++) {
      boolean candidate = !crossed || (sides.isEmpty() && form.lower[v] > form.upper[v]);
      sides.set(2 * v, candidate && Double.isFinite(form.lower[v]));
      sides.set(2 * v + 1, candidate && Double.isFinite(form.upper[v]));
    }
    firstCandidate = 2 * form.columns;
    system = new Subsystem(form, sides, terms);
    if (ray.length > 0) {
      shrink(system.restrict(ray));
    }
  }

  /**
   * Returns the sides that remain: {@code 2v} for the lower bound of v, {@code 2v + 1} its upper.
   */
  int[] sides() {
    return sides.stream().toArray();
  }

  /**
   * Tests every side. Returns {@code INFEASIBLE} if all that remain are needed, and otherwise the
   * limit or failure that left some in doubt.
   */
  Status run() {
    tighten();
    Status status = filter();
    if (status != Status.INFEASIBLE && status != Status.NUMERICAL_FAILURE) {
      return status;
    }
    firstCandidate = 0;
    tighten();
    return filter();
  }

  /** Returns whether the sides stay infeasible however far out a point may lie. */
  boolean isSound() {
    return form.hasCrossedBounds()
        || (!system.isExactlyFeasible(sides)
            && system.decide(sides, budget).status() == Status.INFEASIBLE);
  }

  /** Returns how many sides were shown to be needed only by a point very far out. */
  long remoteSides() {
    return remote.stream().filter(sides::get).count();
  }

  /** An interior-point ray leans on nearly every side, and one from a basis on few. */
  private void tighten() {
    if (!form.hasCrossedBounds()) {
      Elastic.Verdict all = system.decide(sides, budget);
      violation = all.violation();
      if (all.status() == Status.INFEASIBLE) {
        shrink(all.outcome().ray);
      }
    }
  }

  private Status filter() {
    int failures = 0;
    for (int side = mostPromising();
        side >= 0 && failures < MOST_FAILURES;
        side = mostPromising()) {
      progress.testing(sides.cardinality(), undecided());
      sides.clear(side);
      Elastic.Verdict verdict = system.decide(sides, budget);
      sides.set(side);
      switch (verdict.status()) {
        case OPTIMAL -> {
          remaining[side] = 0;
          remote.set(side, verdict.remote());
        }
        case INFEASIBLE -> dropIfBest(side, verdict);
        case NUMERICAL_FAILURE -> {
          failed.set(side);
          failures++;
        }
        default -> {
          return verdict.status();
        }
      }
    }
    return undecided() == 0 ? Status.INFEASIBLE : Status.NUMERICAL_FAILURE;
  }

  /** Returns the side whose deletion may leave the most violation, or -1. */
  private int mostPromising() {
    int best = -1;
    for (int side = sides.nextSetBit(firstCandidate);
        side >= 0;
        side = sides.nextSetBit(side + 1)) {
      if (remaining[side] > 0
          && !failed.get(side)
          && (best < 0 || remaining[side] >= remaining[best])) {
        best = side;
      }
    }
    return best;
  }

  private void dropIfBest(int side, Elastic.Verdict verdict) {
    remaining[side] = verdict.violation();
    double hope = Math.min(violation, remaining[mostPromising()]);
    if (2 * verdict.violation() >= hope) {
      violation = verdict.violation();
      sides.clear(side);
      shrink(verdict.outcome().ray);
    }
  }

  private void shrink(double[] ray) {
    sides = system.support(sides, ray, firstCandidate > 0);
    failed.clear();
    if (system.isTooLargeFor(sides)) {
      system = new Subsystem(form, sides, terms);
    }
  }

  private long undecided() {
    return sides.stream().filter(side -> remaining[side] > 0).count();
  }
}
