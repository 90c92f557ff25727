package org.trapeze;

import java.util.Objects;

/**
 * How the bounded least-squares method frees columns from their bounds. Every variant reaches the
 * same residual; they differ in the work that takes. Each {@code with} makes a copy.
 */
public final class LeastSquaresVariant {
  /** The choice of the columns to free. */
  public enum Rule {
    /** The largest gradient: Lawson and Hanson's rule, and the "denominator of 1". */
    GRADIENT,
    /** Leichner, Dantzig and Davis's: the column that does best together with the current fit. */
    TWO_VARIABLE,
    /** Dax's: the largest gradient, with a step along that column before the next solve. */
    DAX;

    /** Returns the name used on the command line: lower case, with hyphens. */
    public String label() {
      return Labels.of(this);
    }
  }

  private final Rule rule;
  private final boolean crash;
  private final int blockSize;
  private final boolean refinement;

  private LeastSquaresVariant(Rule rule, boolean crash, int blockSize, boolean refinement) {
    this.rule = rule;
    this.crash = crash;
    this.blockSize = blockSize;
    this.refinement = refinement;
  }

  /** Returns the gradient rule with a crash start, blocks of any size, and refinement. */
  public static LeastSquaresVariant defaults() {
    return new LeastSquaresVariant(Rule.GRADIENT, true, Integer.MAX_VALUE, true);
  }

  /** Returns the rule. */
  public Rule rule() {
    return rule;
  }

  /** Sets the rule. */
  public LeastSquaresVariant withRule(Rule rule) {
    Objects.requireNonNull(rule, "rule");
    return new LeastSquaresVariant(rule, crash, blockSize, refinement);
  }

  /** Returns whether columns with one entry, and those that no bound holds, start free. */
  public boolean crash() {
    return crash;
  }

  /** Sets whether columns with one entry, and those that no bound holds, start free. */
  public LeastSquaresVariant withCrash(boolean crash) {
    return new LeastSquaresVariant(rule, crash, blockSize, refinement);
  }

  /** Returns the most columns that one step frees. */
  public int blockSize() {
    return blockSize;
  }

  /**
   * Sets the most columns that one step frees. With 1, a step also ends at the first bound that it
   * meets, as in the papers; otherwise it goes on along that bound while the residual falls.
   */
  public LeastSquaresVariant withBlockSize(int blockSize) {
    if (blockSize < 1) {
      throw new IllegalArgumentException("the block size must be 1 or more, not " + blockSize);
    }
    return new LeastSquaresVariant(rule, crash, blockSize, refinement);
  }

  /** Returns whether solves are refined. */
  public boolean refinement() {
    return refinement;
  }

  /**
   * Sets whether solves are refined. Without that, each set of columns gets one damped solve, and
   * the answer to an ill-conditioned problem may fail its check.
   */
  public LeastSquaresVariant withRefinement(boolean refinement) {
    return new LeastSquaresVariant(rule, crash, blockSize, refinement);
  }
}
