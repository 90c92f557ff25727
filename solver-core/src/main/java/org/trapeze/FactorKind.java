package org.trapeze;

/** How the factor holds a working set with fewer columns than rows. */
public enum FactorKind {
  /** Unit columns, chosen by the size of their pivots, hold the missing directions. */
  PADDED,
  /** The missing directions are empty rows of R, placed by its staircase. */
  TRAPEZOID;

  /** Returns the name used on the command line and in files: lower case, with hyphens. */
  public String label() {
    return Labels.of(this);
  }
}
