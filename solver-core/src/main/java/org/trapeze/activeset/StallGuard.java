package org.trapeze.activeset;

/**
 * The guarantee against cycling. A run of steps that gain nothing is first met by perturbation. If
 * it goes on, Bland's least-index rule, which cannot cycle, takes over until a step gains again.
 */
final class StallGuard {
  private static final int PERTURB_AFTER = 50;
  private static final int PERTURBATIONS = 20;

  private final int patience;
  private int stalled;
  private int perturbations;

  StallGuard(int rows) {
    patience = 500 + 2 * rows;
  }

  /** Records a step, and returns whether it is time to perturb. */
  boolean record(double gain) {
    stalled = gain > 1e-18 ? 0 : stalled + 1;
    return stalled == PERTURB_AFTER && perturbations++ < PERTURBATIONS;
  }

  boolean wantsLeastIndex() {
    return stalled > patience;
  }
}
