package org.trapeze.structure;

/** A rule that orders the rows of A so that the Cholesky factor of AA' stays sparse. */
public interface Ordering {
  /** Returns the name that selects this ordering. */
  String name();

  /** Returns whether this ordering can run here; one that needs a native library may not. */
  default boolean isAvailable() {
    return true;
  }

  /**
   * Orders the rows of a matrix. The result depends on the pattern alone, and is the same on every
   * run.
   *
   * @param checkpoint run every few milliseconds; it may throw to abandon the work
   * @return the row of A at each pivot position
   */
  int[] order(SparseMatrix a, Runnable checkpoint);
}
