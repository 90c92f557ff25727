package org.trapeze;

/**
 * An expression held between two sides, made by {@link Expression#atMost(double)} and its kin. It
 * binds nothing until it is given to {@link ModelBuilder#addConstraint(String, Relation)}.
 */
public final class Relation {
  final Expression expression;
  final double lower;
  final double upper;

  Relation(Expression expression, double lower, double upper) {
    this.expression = expression;
    this.lower = lower;
    this.upper = upper;
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      double side = lower < Double.POSITIVE_INFINITY ? upper : lower;
      throw new IllegalArgumentException("a side of \"" + expression + "\" is " + side);
    }
  }

  /** Returns the relation as text, such as {@code 3 x - y <= 1}. */
  @Override
  public String toString() {
    if (lower == upper) {
      return expression + " = " + Labels.of(lower);
    }
    if (upper == Double.POSITIVE_INFINITY) {
      return expression + " >= " + Labels.of(lower);
    }
    String left = lower == Double.NEGATIVE_INFINITY ? "" : Labels.of(lower) + " <= ";
    return left + expression + " <= " + Labels.of(upper);
  }
}
