package org.trapeze;

/** The direction of the objective. */
public enum Sense {
  /** Smaller is better. */
  MINIMIZE,
  /** Larger is better. */
  MAXIMIZE;

  /** Returns the name used on the command line and in files: lower case, with hyphens. */
  public String label() {
    return Labels.of(this);
  }
}
