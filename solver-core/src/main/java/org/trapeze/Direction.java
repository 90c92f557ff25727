package org.trapeze;

/** The steps by which the dual method raises the rank of its working set. */
public enum Direction {
  /** Along all of the null basis Z at once. */
  REDUCED_GRADIENT,
  /** Along one column of Z. */
  SINGLE;

  /** Returns the name used on the command line and in files: lower case, with hyphens. */
  public String label() {
    return Labels.of(this);
  }
}
