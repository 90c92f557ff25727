package org.trapeze.analysis;

import java.util.BitSet;
import org.trapeze.Options;
import org.trapeze.ProgressListener;
import org.trapeze.Status;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;
import org.trapeze.core.Outcome;

/**
 * Chinneck and Dravnieks' deletion and sensitivity filters. From the sides that a Farkas ray leans
 * on, each in turn is dropped: it returns if a feasible point is found, and otherwise the set
 * shrinks to the support of the new ray. A ray from a basis is close to irreducible, so most tests
 * end feasible after a step or two.
 *
 * <p>Invariant: a checked ray, or a crossed pair, proves the current sides infeasible, and for each
 * needed side a checked point satisfies all the others.
 */
public final class DeletionFilter {
  private final BoundedForm form;
  private final ProgressListener listener;
  private final Monitor monitor;
  private final BitSet needed = new BitSet();
  private BitSet sides = new BitSet();
  private Subsystem system;
  private long tests;

  /** Starts from a checked Farkas ray, or from crossed bounds if the ray is empty. */
  public DeletionFilter(BoundedForm form, double[] ray, Options options) {
    this.form = form;
    listener = options.listener();
    monitor =
        new Monitor(
            Options.defaults()
                .withOrdering(options.ordering())
                .withTimeLimit(options.timeLimit())
                .withIterationLimit(options.iterationLimit()));
    for (int v = 0; v < form.variables; v++) {
      boolean candidate = ray.length > 0 || (sides.isEmpty() && form.lower[v] > form.upper[v]);
      sides.set(2 * v, candidate && Double.isFinite(form.lower[v]));
      sides.set(2 * v + 1, candidate && Double.isFinite(form.upper[v]));
    }
    system = new Subsystem(form, sides);
    if (ray.length > 0) {
      shrink(system.restrict(ray));
    }
  }

  /**
   * Returns the sides that remain: {@code 2v} for the lower bound of v, {@code 2v + 1} its upper.
   */
  public int[] sides() {
    return sides.stream().toArray();
  }

  /**
   * Tests every side. Returns {@code INFEASIBLE} if all that remain are needed, and otherwise the
   * limit or failure that left some in doubt.
   */
  public Status run() {
    Status status = pass();
    // A test that failed may succeed on the smaller set that the pass has left.
    return status == Status.NUMERICAL_FAILURE ? pass() : status;
  }

  /** Goes backwards, so that rows are dropped in preference to column bounds. */
  private Status pass() {
    for (int side = sides.length() - 1; side >= 0; side = sides.previousSetBit(side - 1)) {
      Status status = needed.get(side) ? Status.OPTIMAL : test(side);
      if (status != Status.OPTIMAL
          && status != Status.INFEASIBLE
          && status != Status.NUMERICAL_FAILURE) {
        return status;
      }
    }
    return undecided() == 0 ? Status.INFEASIBLE : Status.NUMERICAL_FAILURE;
  }

  private Status test(int side) {
    listener.progress("subset", tests++, sides.cardinality(), undecided());
    sides.clear(side);
    Outcome outcome = system.solve(sides, monitor);
    if (outcome.status == Status.INFEASIBLE) {
      shrink(outcome.ray);
    } else {
      sides.set(side);
      needed.set(side, outcome.status == Status.OPTIMAL);
    }
    return outcome.status;
  }

  private void shrink(double[] ray) {
    sides = system.support(sides, ray);
    needed.and(sides);
    if (system.isTooLargeFor(sides)) {
      system = new Subsystem(form, sides);
    }
  }

  private int undecided() {
    return sides.cardinality() - needed.cardinality();
  }
}
