package org.trapeze.quadratic;

/** Refuses a quadratic objective that is not convex. */
public final class NotConvex extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final int column;

  NotConvex(int column) {
    super(describe("column " + column));
    this.column = column;
  }

  /** Returns the message, with the column called by the given words. */
  public static String describe(String column) {
    return "the quadratic objective is not convex: Q must be positive semidefinite to minimise"
        + " and negative semidefinite to maximise, and it curves the wrong way along a direction"
        + " that moves "
        + column;
  }

  /** Returns a column that takes part in a direction of the wrong curvature. */
  public int column() {
    return column;
  }
}
