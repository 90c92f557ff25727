package org.trapeze.leastsquares;

import java.util.Arrays;
import org.trapeze.qr.internal.Kernels;

/**
 * Steps towards the least residual on the <em>face</em> where only the free columns move.
 *
 * <p>The first step on a face is the damped least-squares solution. Further steps refine it as
 * conjugate gradients, so that each singular value below the damping costs about one more. Where
 * the gradient is so small that its rounding could steer them, they are plain refinement.
 */
final class FaceSteps {
  /** A generous bound on the rounding of the gradient, relative to the residual. */
  private static final double GRADIENT_NOISE = 2e-15;

  /** A direction that B shrinks by more than this is not told from one in its null space. */
  private static final double NULL_SPACE = 1e-14;

  /** The steps since the face last changed. */
  int taken;

  /** Whether the last step was plain refinement. */
  boolean plain;

  private final Fit fit;
  private final PathSearch search;
  private final double[] gradient;
  private final double[] solved;
  private final double[] direction;

  /** B times the direction, and B times the last direction. */
  private double[] image;

  private double[] lastImage;
  private double lastCurvature;

  FaceSteps(Fit fit, boolean bends) {
    this.fit = fit;
    search = new PathSearch(fit, bends);
    gradient = new double[fit.value.length];
    solved = new double[gradient.length];
    direction = new double[gradient.length];
    image = new double[fit.residual.length];
    lastImage = new double[image.length];
  }

  /** Starts on another face or residual. */
  void restart() {
    taken = 0;
    lastCurvature = 0;
  }

  /** Computes B'r, and returns its largest entry for columns of unit length. */
  double measure() {
    double largest = 0;
    for (int k = 0; k < fit.free.size; k++) {
      int j = fit.free.member[k];
      gradient[j] = fit.columns.dot(j, fit.residual);
      if (Math.abs(gradient[j]) > largest * fit.length[j]) {
        largest = Math.abs(gradient[j]) / fit.length[j];
      }
    }
    return largest;
  }

  /** Discards the errors of the factor's updates, if there are any. */
  void renew() {
    if (fit.solver.renew()) {
      lastCurvature = 0;
    }
  }

  /** Steps from the gradient last measured, given the norm of the residual. */
  void step(double norm) {
    taken++;
    double noise = GRADIENT_NOISE * norm / fit.solver.damping();
    double energy = solve();
    if (!(energy >= -noise * noise) && fit.solver.renew()) {
      energy = solve();
    }
    plain = Math.abs(energy) <= noise * noise;
    setDirection(plain ? 0 : lastCurvature);
    double slope = fit.free.dot(gradient, direction);
    double curvature =
        Matrices.dot(image, image) + NULL_SPACE * NULL_SPACE * fit.free.dot(direction, direction);
    double length = plain ? 1 : slope / curvature;
    lastCurvature = plain || !(length > 0) ? 0 : curvature;
    if (length < 0) {
      // Only a factor that rounding has spoilt points uphill.
      scaleDirection(-1);
    }
    if (Double.isFinite(length)) {
      search.move(direction, image, Math.abs(length), Math.abs(slope), curvature);
    }
    double[] held = lastImage;
    lastImage = image;
    image = held;
  }

  private double solve() {
    fit.solver.solve(fit.free, gradient, solved);
    return fit.free.dot(gradient, solved);
  }

  /** Takes the solved step, made conjugate to the last direction if that has a curvature. */
  private void setDirection(double curvature) {
    Arrays.fill(image, 0);
    for (int k = 0; k < fit.free.size; k++) {
      fit.columns.addTo(fit.free.member[k], solved[fit.free.member[k]], image);
    }
    double multiple = curvature > 0 ? -Matrices.dot(image, lastImage) / curvature : 0;
    if (multiple != 0) {
      Kernels.axpy(multiple, lastImage, image, image.length);
    }
    for (int k = 0; k < fit.free.size; k++) {
      int j = fit.free.member[k];
      direction[j] = multiple == 0 ? solved[j] : solved[j] + multiple * direction[j];
    }
  }

  private void scaleDirection(double factor) {
    for (int k = 0; k < fit.free.size; k++) {
      direction[fit.free.member[k]] *= factor;
    }
    for (int i = 0; i < image.length; i++) {
      image[i] *= factor;
    }
  }
}
