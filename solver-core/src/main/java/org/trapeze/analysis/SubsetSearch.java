package org.trapeze.analysis;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.trapeze.Options;
import org.trapeze.ProgressListener;
import org.trapeze.Status;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Outcome;

/**
 * Looks for an irreducible infeasible subset on which solvers will agree.
 *
 * <p>A model has many subsets, and some hang on multipliers that fade to 1e-11 along a chain of
 * rows. Such a subset, or one whose tests failed, is kept only until a {@link DeletionFilter} with
 * other weights on the rows finds a better.
 */
public final class SubsetSearch {
  private static final int ATTEMPTS = 24;

  /** The weights of later attempts lie within this factor of 1. */
  private static final double SPREAD = 30;

  /** What is known of a subset, from worst to best. */
  private enum Grade {
    IN_DOUBT,
    INFEASIBLE_TO_TOLERANCE,
    NEEDS_REMOTE_POINT,
    CLEAR
  }

  private final BoundedForm form;
  private final ProgressListener listener;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(1991);
  private int[] sides = {};
  private long tests;

  /** Takes the ordering, the limits and the listener of some options. */
  public SubsetSearch(BoundedForm form, Options options) {
    this.form = form;
    listener = options.listener();
    budget = new Budget(options);
  }

  /**
   * Searches from a checked Farkas ray, which is empty for crossed bounds. Returns {@code
   * INFEASIBLE} if every side found is needed, and otherwise the limit or failure that left a
   * doubt.
   */
  public Status run(double[] ray) {
    double[] weight = new double[form.rows];
    Arrays.fill(weight, 1);
    Grade best = Grade.IN_DOUBT;
    Status status = Status.NUMERICAL_FAILURE;
    for (int attempt = 0; attempt < ATTEMPTS && best != Grade.CLEAR; attempt++) {
      DeletionFilter filter =
          new DeletionFilter(
              form, attempt == 0 ? ray : Outcome.NO_NUMBERS, weight, this::report, budget);
      status = filter.run();
      Grade grade = status == Status.INFEASIBLE ? grade(filter) : Grade.IN_DOUBT;
      if (attempt == 0 || grade.compareTo(best) > 0) {
        sides = filter.sides();
        best = grade;
      }
      if (status != Status.INFEASIBLE && status != Status.NUMERICAL_FAILURE) {
        break;
      }
      Arrays.setAll(weight, i -> StrictMath.pow(SPREAD, random.nextDouble(-1, 1)));
    }
    return best == Grade.IN_DOUBT ? status : Status.INFEASIBLE;
  }

  private static Grade grade(DeletionFilter filter) {
    if (!filter.isSound()) {
      return Grade.INFEASIBLE_TO_TOLERANCE;
    }
    return filter.needsRemotePoint() ? Grade.NEEDS_REMOTE_POINT : Grade.CLEAR;
  }

  /** Returns the sides found: {@code 2v} for the lower bound of v, {@code 2v + 1} for its upper. */
  public int[] sides() {
    return sides.clone();
  }

  private void report(int members, long undecided) {
    listener.progress("subset", tests++, members, (double) undecided);
  }
}
