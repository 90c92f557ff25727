package org.trapeze.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.trapeze.BasisStatus;
import org.trapeze.Model;
import org.trapeze.Sense;
import org.trapeze.Status;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Outcome;

/**
 * An oracle for linear programs of up to a few dozen rows: the tableau simplex method with Bland's
 * rule, in exact arithmetic. It has no tolerance and shares no code with the solver. Each double is
 * taken as the rational that it is, and only the answer is rounded.
 *
 * <p>The data are multiplied by powers of two until they are integers. The tableau is kept as
 * integers over one common denominator, the basis determinant, which Edmonds' pivot divides out
 * exactly. Phase I minimises the sum of the basic variables' violations.
 */
public final class DenseSimplex {
  private static final int NONE = -1;

  private final int rows;
  private final int columns;
  private final int variables;
  private final int matrixShift;
  private final int costShift;
  private final int boundShift;
  private final BigInteger[] cost;

  /** Null where infinite. */
  private final BigInteger[] lower;

  private final BigInteger[] upper;
  private final BigInteger[][] tableau;
  private final int[] basic;
  private final BasisStatus[] status;
  private BigInteger denominator = ONE;

  private DenseSimplex(BoundedForm form) {
    rows = form.rows;
    columns = form.columns;
    variables = form.variables;
    matrixShift = fractionBits(form.value);
    costShift = fractionBits(form.cost);
    boundShift = Math.max(fractionBits(form.lower), fractionBits(form.upper));
    cost = new BigInteger[variables];
    lower = new BigInteger[variables];
    upper = new BigInteger[variables];
    status = new BasisStatus[variables];
    for (int j = 0; j < variables; j++) {
      cost[j] = integer(form.cost[j], costShift);
      lower[j] = integer(form.lower[j], boundShift + shift(j));
      upper[j] = integer(form.upper[j], boundShift + shift(j));
      BasisStatus otherwise = upper[j] != null ? BasisStatus.UPPER : BasisStatus.ZERO;
      status[j] = lower[j] != null ? BasisStatus.LOWER : otherwise;
    }
    tableau = new BigInteger[rows][variables];
    basic = new int[rows];
    for (int i = 0; i < rows; i++) {
      Arrays.fill(tableau[i], ZERO);
      for (int j = 0; j < columns; j++) {
        tableau[i][j] = integer(-form.matrix.get(i, j), matrixShift);
      }
      basic[i] = columns + i;
      tableau[i][basic[i]] = ONE;
      status[basic[i]] = BasisStatus.BASIC;
    }
  }

  /** Solves a model as the minimisation {@link BoundedForm#of}, whose signs the duals have. */
  public static Outcome solve(Model model) {
    return solve(BoundedForm.of(model));
  }

  /** Returns an optimum with its basis, a Farkas ray, or a feasible point and an improving ray. */
  public static Outcome solve(BoundedForm form) {
    if (form.quadratic != null) {
      throw new IllegalArgumentException("the oracle takes linear programs only");
    }
    for (int j = 0; j < form.variables; j++) {
      if (form.lower[j] > form.upper[j]) {
        return Outcome.infeasible(Outcome.NO_NUMBERS);
      }
    }
    return new DenseSimplex(form).run();
  }

  /** Returns the optimum in the model's own sense, constant included, or NaN if it has none. */
  public static double objective(Model model) {
    return (model.sense() == Sense.MAXIMIZE ? -1 : 1) * objective(BoundedForm.of(model));
  }

  /** Returns {@link BoundedForm#userObjective} at the optimum, or NaN if there is none. */
  public static double objective(BoundedForm form) {
    Outcome outcome = solve(form);
    return outcome.status == Status.OPTIMAL ? form.userObjective(outcome.values) : Double.NaN;
  }

  private Outcome run() {
    while (true) {
      BigInteger[] x = values();
      BigInteger[] violation = violations(x);
      boolean feasible = Arrays.stream(violation).allMatch(ZERO::equals);
      BigInteger[] gradient = feasible ? cost : violation;
      BigInteger[] reduced = reducedCosts(gradient);
      int entering = firstImproving(reduced);
      if (entering == NONE) {
        double[] y = duals(gradient, reduced, feasible ? matrixShift - costShift : 0);
        return feasible
            ? Outcome.optimal(rounded(x, boundShift), y, status)
            : Outcome.infeasible(y);
      }
      BigInteger[] direction = direction(entering, -reduced[entering].signum());
      if (!step(entering, x, direction, violation)) {
        return Outcome.unbounded(rounded(x, boundShift), rounded(direction, -shift(entering)));
      }
    }
  }

  /** The value of every variable, times the denominator. */
  private BigInteger[] values() {
    BigInteger[] x = zeros();
    for (int j = 0; j < variables; j++) {
      if (status[j] == BasisStatus.LOWER || status[j] == BasisStatus.UPPER) {
        move(x, j, status[j] == BasisStatus.LOWER ? lower[j] : upper[j]);
      }
    }
    return x;
  }

  private BigInteger[] direction(int entering, int sign) {
    BigInteger[] direction = zeros();
    move(direction, entering, BigInteger.valueOf(sign));
    return direction;
  }

  /** Moves a nonbasic variable from zero, and the basic ones with it. */
  private void move(BigInteger[] x, int variable, BigInteger amount) {
    x[variable] = amount.multiply(denominator);
    for (int i = 0; i < rows; i++) {
      x[basic[i]] = x[basic[i]].subtract(tableau[i][variable].multiply(amount));
    }
  }

  /** The gradient of the sum of violations. */
  private BigInteger[] violations(BigInteger[] x) {
    BigInteger[] violation = zeros();
    for (int j : basic) {
      if (lower[j] != null && x[j].compareTo(lower[j].multiply(denominator)) < 0) {
        violation[j] = ONE.negate();
      } else if (upper[j] != null && x[j].compareTo(upper[j].multiply(denominator)) > 0) {
        violation[j] = ONE;
      }
    }
    return violation;
  }

  private BigInteger[] reducedCosts(BigInteger[] gradient) {
    BigInteger[] reduced = new BigInteger[variables];
    for (int j = 0; j < variables; j++) {
      reduced[j] = gradient[j].multiply(denominator);
      for (int i = 0; i < rows; i++) {
        reduced[j] = reduced[j].subtract(gradient[basic[i]].multiply(tableau[i][j]));
      }
    }
    return reduced;
  }

  private int firstImproving(BigInteger[] reduced) {
    for (int j = 0; j < variables; j++) {
      boolean fixed = lower[j] != null && lower[j].equals(upper[j]);
      int sign = reduced[j].signum();
      if (!fixed && sign != 0 && status[j] != (sign < 0 ? BasisStatus.UPPER : BasisStatus.LOWER)) {
        return j;
      }
    }
    return NONE;
  }

  /** Goes to the first bound met, the lowest variable winning a tie; false if there is none. */
  private boolean step(
      int entering, BigInteger[] x, BigInteger[] direction, BigInteger[] violation) {
    int leaving = NONE;
    boolean leavesAtUpper = false;
    BigInteger leastGap = ONE;
    BigInteger itsRate = ZERO;
    for (int j = 0; j < variables; j++) {
      int sign = direction[j].signum();
      boolean atUpper = violation[j].signum() == 0 ? sign > 0 : violation[j].signum() > 0;
      BigInteger bound = atUpper ? upper[j] : lower[j];
      if (sign == 0 || sign == violation[j].signum() || bound == null) {
        continue;
      }
      BigInteger gap = bound.multiply(denominator).subtract(x[j]).abs();
      if (gap.multiply(itsRate).compareTo(leastGap.multiply(direction[j].abs())) < 0) {
        leaving = j;
        leavesAtUpper = atUpper;
        leastGap = gap;
        itsRate = direction[j].abs();
      }
    }
    if (leaving == NONE) {
      return false;
    }
    status[entering] = BasisStatus.BASIC;
    status[leaving] = leavesAtUpper ? BasisStatus.UPPER : BasisStatus.LOWER;
    for (int i = 0; i < rows; i++) {
      if (basic[i] == leaving) {
        pivot(i, entering);
      }
    }
    return true;
  }

  private void pivot(int pivotRow, int entering) {
    BigInteger[] source = tableau[pivotRow];
    if (source[entering].signum() < 0) {
      Arrays.setAll(source, j -> source[j].negate());
    }
    BigInteger pivot = source[entering];
    for (int i = 0; i < rows; i++) {
      BigInteger[] target = tableau[i];
      BigInteger multiple = target[entering];
      for (int j = 0; i != pivotRow && j < variables; j++) {
        target[j] =
            target[j].multiply(pivot).subtract(multiple.multiply(source[j])).divide(denominator);
      }
    }
    denominator = pivot;
    basic[pivotRow] = entering;
  }

  /** A logical's reduced cost is its own gradient plus its row's dual. */
  private double[] duals(BigInteger[] gradient, BigInteger[] reduced, int exponent) {
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      int j = columns + i;
      y[i] = rounded(reduced[j].subtract(gradient[j].multiply(denominator)), -exponent);
    }
    return y;
  }

  private double[] rounded(BigInteger[] byVariable, int bits) {
    double[] result = new double[variables];
    Arrays.setAll(result, j -> rounded(byVariable[j], bits + shift(j)));
    return result;
  }

  private double rounded(BigInteger numerator, int bits) {
    BigDecimal quotient =
        new BigDecimal(numerator).divide(new BigDecimal(denominator), MathContext.DECIMAL128);
    return Math.scalb(quotient.doubleValue(), -bits);
  }

  /** A logical is scaled with the matrix, so that its column stays a unit one. */
  private int shift(int variable) {
    return variable < columns ? 0 : matrixShift;
  }

  private BigInteger[] zeros() {
    BigInteger[] zeros = new BigInteger[variables];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }

  /** A dyadic rational has as many binary places as decimal ones. */
  private static int fractionBits(double[] numbers) {
    return Arrays.stream(numbers)
        .filter(Double::isFinite)
        .mapToInt(number -> Math.max(0, new BigDecimal(number).scale()))
        .max()
        .orElse(0);
  }

  private static BigInteger integer(double number, int bits) {
    return Double.isInfinite(number)
        ? null
        : new BigDecimal(number).multiply(new BigDecimal(ONE.shiftLeft(bits))).toBigIntegerExact();
  }
}
