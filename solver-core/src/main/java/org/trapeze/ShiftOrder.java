package org.trapeze;

/** Which phase of {@link Method#REGULARIZED} runs first, on a problem shifted to be feasible. */
public enum ShiftOrder {
  /** The primal method with shifted bounds, and then the dual method to remove the shifts. */
  PRIMAL_FIRST,

  /** The dual method with shifted costs, and then the primal method to remove the shifts. */
  DUAL_FIRST
}
