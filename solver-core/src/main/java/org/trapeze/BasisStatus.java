package org.trapeze;

/** Where a column, or a row's activity, stands in a basis. */
public enum BasisStatus {
  /** In the basis. */
  BASIC,
  /** Nonbasic at its lower side. */
  LOWER,
  /** Nonbasic at its upper side. */
  UPPER,
  /** Nonbasic, free and zero. */
  ZERO;

  /** Returns the name used on the command line and in files: lower case, with hyphens. */
  public String label() {
    return Labels.of(this);
  }
}
