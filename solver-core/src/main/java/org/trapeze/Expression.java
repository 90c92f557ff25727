package org.trapeze;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable linear or quadratic function of {@link Variable variables}, such as {@code
 * x.times(3).plus(2, y).minus(1)}. Each operation returns a new expression. Adding a term takes
 * constant time, so a long sum may be built in a loop from {@link #ZERO}.
 *
 * <p>A number that is not finite, or variables of two models in one expression, raise {@link
 * IllegalArgumentException} at the call that brings them.
 */
public sealed class Expression permits Variable {
  /** The empty sum. */
  public static final Expression ZERO = new Expression(null, 0);

  /** A variable, or a product of two. */
  record Monomial(Key first, @Nullable Key second) {
    @Override
    public String toString() {
      return second == null ? first.name : first.name + "*" + second.name;
    }
  }

  /** A link in a list of terms, whose tail other expressions share. */
  private static final class Term {
    final Monomial monomial;
    final double coefficient;
    final @Nullable Term rest;
    final int length;

    Term(Monomial monomial, double coefficient, @Nullable Term rest) {
      if (rest != null) {
        requireOneModel(rest.monomial.first, monomial.first);
      }
      this.monomial = monomial;
      this.coefficient = finite(coefficient, monomial);
      this.rest = rest;
      length = rest == null ? 1 : rest.length + 1;
    }
  }

  private final @Nullable Term last;
  private final double constant;

  Expression(Key variable) {
    this(new Term(new Monomial(variable, null), 1, null), 0);
  }

  private Expression(@Nullable Term last, double constant) {
    if (!Double.isFinite(constant)) {
      throw new IllegalArgumentException("the constant of an expression is " + constant);
    }
    this.last = last;
    this.constant = constant;
  }

  /** Returns the sum of some expressions or variables. */
  public static Expression sum(Expression... terms) {
    return sum(List.of(terms));
  }

  /** Returns the sum of some expressions or variables. */
  public static Expression sum(Iterable<? extends Expression> terms) {
    Expression sum = ZERO;
    for (Expression term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** Returns the sum of some expressions or variables, each times its coefficient. */
  public static Expression weightedSum(double[] coefficients, Expression... terms) {
    if (coefficients.length != terms.length) {
      throw new IllegalArgumentException(
          "there are " + coefficients.length + " coefficients for " + terms.length + " terms");
    }
    Expression sum = ZERO;
    for (int k = 0; k < terms.length; k++) {
      sum = sum.plus(coefficients[k], terms[k]);
    }
    return sum;
  }

  /** Returns this plus a number. */
  public Expression plus(double number) {
    return new Expression(last, constant + number);
  }

  /** Returns this plus another expression. */
  public Expression plus(Expression other) {
    return other.length() > length() ? other.plus(1, this) : plus(1, other);
  }

  /** Returns this plus a multiple of another expression. */
  public Expression plus(double coefficient, Expression other) {
    Term sum = last;
    if (other.last != null && other.last.rest == null) {
      sum = new Term(other.last.monomial, coefficient * other.last.coefficient, sum);
    } else {
      for (Map.Entry<Monomial, Double> term : other.terms().entrySet()) {
        sum = new Term(term.getKey(), coefficient * term.getValue(), sum);
      }
    }
    return new Expression(sum, constant + coefficient * other.constant);
  }

  /** Returns this minus a number. */
  public Expression minus(double number) {
    return plus(-number);
  }

  /** Returns this minus another expression. */
  public Expression minus(Expression other) {
    return plus(-1, other);
  }

  /** Returns a multiple of this. */
  public Expression times(double factor) {
    return ZERO.plus(factor, this);
  }

  /**
   * Returns the product with another expression, for use in an objective.
   *
   * @throws IllegalArgumentException if the product would have a degree above two
   */
  public Expression times(Expression other) {
    Expression rest = times(other.constant).plus(constant, new Expression(other.last, 0));
    Term product = rest.last;
    Map<Monomial, Double> factors = other.terms();
    for (Map.Entry<Monomial, Double> left : terms().entrySet()) {
      for (Map.Entry<Monomial, Double> right : factors.entrySet()) {
        Monomial both = product(left.getKey(), right.getKey());
        product = new Term(both, left.getValue() * right.getValue(), product);
      }
    }
    return new Expression(product, rest.constant);
  }

  private static Monomial product(Monomial left, Monomial right) {
    if (left.second != null || right.second != null) {
      throw new IllegalArgumentException(left + "*" + right + " has a degree above two");
    }
    requireOneModel(left.first, right.first);
    return left.first.name.compareTo(right.first.name) <= 0
        ? new Monomial(left.first, right.first)
        : new Monomial(right.first, left.first);
  }

  /** Returns the relation {@code this <= upper}. */
  public Relation atMost(double upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns the relation {@code this - other <= 0}. */
  public Relation atMost(Expression other) {
    return minus(other).atMost(0);
  }

  /** Returns the relation {@code this >= lower}. */
  public Relation atLeast(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Returns the relation {@code this - other >= 0}. */
  public Relation atLeast(Expression other) {
    return minus(other).atLeast(0);
  }

  /** Returns the relation {@code this = value}. */
  public Relation equalTo(double value) {
    return between(value, value);
  }

  /** Returns the relation {@code this - other = 0}. */
  public Relation equalTo(Expression other) {
    return minus(other).equalTo(0);
  }

  /** Returns the relation {@code lower <= this <= upper}. */
  public Relation between(double lower, double upper) {
    return new Relation(this, lower, upper);
  }

  double constant() {
    return constant;
  }

  /** Returns the nonzero terms, with like ones added up, in the order of their first mention. */
  Map<Monomial, Double> terms() {
    List<Term> newestFirst = new ArrayList<>(length());
    for (Term term = last; term != null; term = term.rest) {
      newestFirst.add(term);
    }
    Map<Monomial, Double> terms = new LinkedHashMap<>();
    for (int k = newestFirst.size() - 1; k >= 0; k--) {
      Term term = newestFirst.get(k);
      terms.merge(term.monomial, term.coefficient, (a, b) -> finite(a + b, term.monomial));
    }
    terms.values().removeIf(coefficient -> coefficient == 0);
    return terms;
  }

  double evaluate(ToDoubleFunction<Key> value) {
    double sum = constant;
    for (Term term = last; term != null; term = term.rest) {
      Key second = term.monomial.second;
      double factor = second == null ? 1 : value.applyAsDouble(second);
      sum += term.coefficient * value.applyAsDouble(term.monomial.first) * factor;
    }
    return sum;
  }

  private int length() {
    return last == null ? 0 : last.length;
  }

  private static double finite(double coefficient, Monomial monomial) {
    if (!Double.isFinite(coefficient)) {
      throw new IllegalArgumentException(
          "the coefficient of \"" + monomial + "\" is " + coefficient);
    }
    return coefficient;
  }

  private static void requireOneModel(Key first, Key second) {
    if (!first.family.equals(second.family)) {
      throw new IllegalArgumentException(
          "variables \""
              + first.name
              + "\" and \""
              + second.name
              + "\" belong to different models");
    }
  }

  /** Returns the expression as text, such as {@code 3 x - y + 1}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    terms().forEach((monomial, coefficient) -> append(text, coefficient, monomial.toString()));
    if (constant != 0 || text.isEmpty()) {
      append(text, constant, "");
    }
    return text.toString();
  }

  private static void append(StringBuilder text, double coefficient, String factor) {
    if (!text.isEmpty()) {
      text.append(coefficient < 0 ? " - " : " + ");
    } else if (coefficient < 0) {
      text.append('-');
    }
    if (Math.abs(coefficient) != 1 || factor.isEmpty()) {
      text.append(Labels.of(Math.abs(coefficient))).append(factor.isEmpty() ? "" : " ");
    }
    text.append(factor);
  }
}
