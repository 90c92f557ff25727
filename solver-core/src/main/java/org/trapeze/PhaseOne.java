package org.trapeze;

/** How an active-set method finds its first feasible point. */
public enum PhaseOne {
  /** The method's own: it minimises the sum of its infeasibilities. */
  AUTO,
  /** The least-squares method of Leichner, Dantzig and Davis. */
  NNLS,
  /** Dax's least-squares method. */
  DAX,
  /** The least-distance problem. */
  LEAST_DISTANCE,
  /** Gass's single artificial variable. */
  ARTIFICIAL;

  /** Returns the name used on the command line and in files: lower case, with hyphens. */
  public String label() {
    return Labels.of(this);
  }
}
