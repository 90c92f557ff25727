package org.trapeze.projection;

import org.trapeze.activeset.PrimalRatioTest;
import org.trapeze.core.Monitor.Work;
import org.trapeze.core.Stopped;
import org.trapeze.qr.internal.SparseVector;

/**
 * The loop of Miller's Process and Find procedure: move along the projection of the gradient on the
 * face, hold the variable that blocks, and repeat until the point is the least on its face.
 *
 * <p>With a quadratic objective a step may end before any bound. The next directions on that face
 * are then conjugate (Gould, Hribar and Nocedal, 2001), so they lead to the paper's minimiser if
 * there is one, and to a bound or a ray if there is none.
 */
final class Descent {
  /** An entry of a direction this far below the largest is taken for zero. */
  private static final double NOISE = 1e-11;

  private static final int REPORT_EVERY = 200;

  /** The last direction, by variables. */
  final SparseVector direction;

  private final Point at;
  private final Face face;
  private final PrimalRatioTest ratio;
  private final Breakpoints breakpoints;
  private long steps;

  Descent(Point at) {
    this.at = at;
    face = at.face;
    direction = new SparseVector(at.form.variables);
    breakpoints = new Breakpoints(at, direction);
    ratio = new PrimalRatioTest(direction, at.x, at.lower, at.upper, Point.TOLERANCE / 2);
  }

  /** Descends to the least point of a face and returns true, or false if the direction is a ray. */
  boolean run() {
    double previous = Double.POSITIVE_INFINITY;
    int onFace = 0;
    while (face.project(at.z, at.y, at.negligible) > at.negligible && face.size() > at.form.rows) {
      at.monitor.step(at.isPhaseOne() ? Work.PHASE_ONE : Work.ITERATION);
      if (++steps % REPORT_EVERY == 1) {
        at.report();
      }
      double squares = squaredGradient();
      if (!Double.isFinite(squares)) {
        throw Stopped.failure("the projected gradient overflowed");
      }
      double size = aim(squares / previous);
      double toLeast =
          at.isPhaseOne() ? breakpoints.search(NOISE * size) : squares / curvature(NOISE * size);
      int blocker = ratio.block(1, toLeast, NOISE * size, false);
      if (ratio.step == Double.POSITIVE_INFINITY) {
        return false;
      }
      move(ratio.step);
      if (at.isPhaseOne() && blocker < 0) {
        blocker = breakpoints.last;
        if (blocker < 0) {
          break;
        }
      }
      if (blocker >= 0) {
        at.hold(blocker);
        previous = Double.POSITIVE_INFINITY;
        onFace = 0;
      } else if (++onFace > 20 + 5 * (face.size() - at.form.rows)) {
        break;
      } else {
        previous = squares;
      }
    }
    return true;
  }

  private double squaredGradient() {
    double sum = 0;
    for (int place = 0; place < face.size(); place++) {
      int j = face.member(place);
      sum += face.weight[j] * at.z[j] * at.z[j];
    }
    return sum;
  }

  /** Sets the direction to a multiple of the last one less Wz, and returns its largest entry. */
  private double aim(double multiple) {
    if (multiple == 0) {
      direction.clear();
    }
    direction.count = face.size();
    for (int place = 0; place < face.size(); place++) {
      int j = face.member(place);
      direction.index[place] = j;
      direction.value[j] = multiple * direction.value[j] - face.weight[j] * at.z[j];
    }
    double size = direction.largest();
    direction.prune(1e-15 * size);
    return size;
  }

  private double curvature(double noise) {
    double sum = 0;
    for (int k = 0; k < direction.count; k++) {
      int j = direction.index[k];
      double entry = direction.value[j];
      sum += Math.abs(entry) > noise ? at.curvature(j) * entry * entry : 0;
    }
    return sum;
  }

  private void move(double length) {
    for (int k = 0; k < direction.count; k++) {
      int j = direction.index[k];
      double change = length * direction.value[j];
      at.x[j] += change;
      at.z[j] += at.curvature(j) * change;
      if (at.penalty[j] != 0 && at.violation(j) <= Point.TOLERANCE) {
        at.pardon(j);
      }
    }
  }
}
