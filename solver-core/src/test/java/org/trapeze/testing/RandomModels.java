package org.trapeze.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.trapeze.Model;
import org.trapeze.Sense;
import org.trapeze.structure.SparseMatrix;

/**
 * Seeded linear programs of every kind. Each seed draws its own mix of degeneracy, dependent,
 * duplicate and empty rows and columns, dense columns, ranges, free and fixed variables, sense and
 * scaling. Numbers are small integers times powers of two, so that the construction is exact and no
 * answer hangs on a tolerance. A model's name is the call that makes it again.
 */
public final class RandomModels {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int SMALL_ROWS = 9;
  private static final int SMALL_COLUMNS = 12;

  private final SplittableRandom random;
  private final int rows;
  private final int columns;
  private final double[][] a;
  private final double[] cost;

  /** By variables: columns, then row activities. The point lies within the bounds. */
  private final double[] point;

  private final double[] lower;
  private final double[] upper;

  /** The chance that a bound passes through the point, or that a multiplier is zero. */
  private final double degeneracy;

  private final String arguments;

  private RandomModels(long seed, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    random = new SplittableRandom(seed);
    arguments = "(" + seed + "L, " + rows + ", " + columns + ")";
    degeneracy = new double[] {0.2, 0.5, 0.85}[random.nextInt(3)];
    a = new double[rows][columns];
    cost = new double[columns];
    point = new double[columns + rows];
    lower = new double[point.length];
    upper = new double[point.length];
    drawMatrix();
    drawBounds();
    drawCosts();
  }

  /** Returns a small model of any status, now and then with no rows or no columns. */
  public static Model any(long seed) {
    return any(seed, size(seed, SMALL_ROWS), size(~seed, SMALL_COLUMNS));
  }

  /** Returns a model of any status; about half have an optimum. */
  public static Model any(long seed, int rows, int columns) {
    return switch (new SplittableRandom(seed + 0x5eed).nextInt(8)) {
      case 0 -> infeasible(seed, Math.max(1, rows), columns);
      case 1 -> unbounded(seed, rows, Math.max(1, columns));
      case 2, 3 -> feasible(seed, rows, columns);
      case 4 -> unplanned(seed, rows, columns);
      default -> optimal(seed, rows, columns);
    };
  }

  /** Returns a small model that has an optimum. */
  public static Model optimal(long seed) {
    return optimal(seed, size(seed, SMALL_ROWS), size(~seed, SMALL_COLUMNS));
  }

  /** Returns a model that has an optimum. */
  public static Model optimal(long seed, int rows, int columns) {
    return new RandomModels(seed, rows, columns).build("optimal");
  }

  /** Returns a small feasible model, which may be unbounded. */
  public static Model feasible(long seed) {
    return feasible(seed, size(seed, SMALL_ROWS), size(~seed, SMALL_COLUMNS));
  }

  /** Returns a feasible model, which may be unbounded. */
  public static Model feasible(long seed, int rows, int columns) {
    RandomModels draft = new RandomModels(seed, rows, columns);
    Arrays.setAll(draft.cost, j -> draft.random.nextInt(-5, 6));
    return draft.build("feasible");
  }

  /** Returns a small infeasible model with no crossed bounds. */
  public static Model infeasible(long seed) {
    return infeasible(seed, Math.max(1, size(seed, SMALL_ROWS)), size(~seed, SMALL_COLUMNS));
  }

  /** Returns an infeasible model with no crossed bounds. It needs a row. */
  public static Model infeasible(long seed, int rows, int columns) {
    RandomModels draft = new RandomModels(seed, rows, columns);
    draft.plantFarkasRay();
    return draft.build("infeasible");
  }

  /** Returns a small unbounded model. */
  public static Model unbounded(long seed) {
    return unbounded(seed, size(seed, SMALL_ROWS), Math.max(1, size(~seed, SMALL_COLUMNS)));
  }

  /** Returns an unbounded model. It needs a column. */
  public static Model unbounded(long seed, int rows, int columns) {
    RandomModels draft = new RandomModels(seed, rows, columns);
    draft.plantImprovingRay();
    return draft.build("unbounded");
  }

  /** Returns a model with shifted rows and arbitrary costs: it may be infeasible both ways. */
  public static Model unplanned(long seed, int rows, int columns) {
    RandomModels draft = new RandomModels(seed, rows, columns);
    Arrays.setAll(draft.cost, j -> draft.random.nextInt(-5, 6));
    for (int j = columns; j < columns + rows; j++) {
      int shift = draft.random.nextInt(-3, 4);
      draft.lower[j] += shift;
      draft.upper[j] += shift;
    }
    return draft.build("unplanned");
  }

  private static int size(long seed, int most) {
    SplittableRandom random = new SplittableRandom(seed).split();
    return random.nextInt(40) == 0 ? 0 : random.nextInt(1, most + 1);
  }

  private void drawMatrix() {
    double density = random.nextDouble(1.5, 4.5) / Math.max(4, Math.min(rows, columns));
    int largest = chance(0.3) ? 1 : 5;
    double oddity = chance(0.5) ? 0 : Math.min(0.12, 2.0 / (1 + rows));
    for (int j = 0; j < columns; j++) {
      double share = chance(oddity) ? random.nextInt(2) : density;
      int twin = j > 0 && chance(oddity) ? random.nextInt(j) : -1;
      int multiple = nonzero(2);
      for (double[] row : a) {
        double fresh = chance(share) ? nonzero(largest) : 0;
        row[j] = twin < 0 ? fresh : multiple * row[twin];
      }
    }
    for (int i = 1; i < rows; i++) {
      if (chance(2 * oddity)) { // Empty, a multiple of another row, or a combination of two.
        double[] first = a[random.nextInt(i)];
        double[] second = a[random.nextInt(i)];
        int p = random.nextInt(-2, 3);
        int q = random.nextInt(-1, 2);
        Arrays.setAll(a[i], j -> p * first[j] + q * second[j]);
      }
    }
  }

  private void drawBounds() {
    boolean standard = chance(0.3);
    for (int j = 0; j < columns; j++) {
      if (standard) {
        point[j] = slack();
        upper[j] = INFINITY;
      } else {
        point[j] = random.nextInt(-3, 6);
        surround(j, 0.08);
      }
    }
    double equalities = new double[] {0, 0.3, 0.3, 0.9}[random.nextInt(4)];
    for (int i = 0; i < rows; i++) {
      point[columns + i] = dot(a[i], point);
      surround(columns + i, equalities);
    }
  }

  private void surround(int variable, double fixedShare) {
    boolean fixed = chance(fixedShare);
    lower[variable] = point[variable] - (fixed ? 0 : chance(0.3) ? INFINITY : slack());
    upper[variable] = point[variable] + (fixed ? 0 : chance(0.5) ? INFINITY : 1 + slack());
    if (!fixed && lower[variable] == -INFINITY) {
      upper[variable]--;
    }
  }

  /** Takes c = A'y + d for multipliers of feasible signs; half the time the point is optimal. */
  private void drawCosts() {
    boolean complementary = chance(0.5);
    for (int j = 0; j < point.length; j++) {
      double multiplier = chance(degeneracy / 2) ? 0 : nonzero(4);
      double bound = multiplier > 0 ? lower[j] : upper[j];
      if (complementary ? bound != point[j] : Double.isInfinite(bound)) {
        continue;
      }
      if (j < columns) {
        cost[j] += multiplier;
      } else {
        double[] row = a[j - columns];
        Arrays.setAll(cost, k -> cost[k] + multiplier * row[k]);
      }
    }
  }

  /** Makes the point extreme for y'Ax and y's, then moves one row's sides past it. */
  private void plantFarkasRay() {
    int moved = random.nextInt(rows);
    double[] y = sparseVector(rows, moved);
    for (int j = 0; j < point.length; j++) {
      double weight = j < columns ? 0 : -y[j - columns];
      for (int i = 0; j < columns && i < rows; i++) {
        weight += y[i] * a[i][j];
      }
      upper[j] = weight > 0 ? point[j] : upper[j];
      lower[j] = weight < 0 ? point[j] : lower[j];
    }
    double shift = Math.signum(y[moved]) * random.nextInt(1, 4);
    lower[columns + moved] += shift;
    upper[columns + moved] += shift;
  }

  /** Lifts every bound in the way of a direction, and makes the cost fall along it. */
  private void plantImprovingRay() {
    int cheapened = random.nextInt(columns);
    double[] ray = sparseVector(columns, cheapened);
    for (int j = 0; j < point.length; j++) {
      double rate = j < columns ? ray[j] : dot(a[j - columns], ray);
      upper[j] = rate > 0 ? INFINITY : upper[j];
      lower[j] = rate < 0 ? -INFINITY : lower[j];
    }
    cost[cheapened] -= ray[cheapened] * (dot(cost, ray) + random.nextInt(1, 4));
  }

  /** A vector with a few small entries, one of them 1 or -1 at a given place. */
  private double[] sparseVector(int length, int unit) {
    double[] vector = new double[length];
    Arrays.setAll(vector, k -> chance(Math.min(0.5, 4.0 / length)) ? nonzero(2) : 0);
    vector[unit] = nonzero(1);
    return vector;
  }

  private Model build(String kind) {
    int spread = chance(0.25) ? 3 : 0;
    double sign = chance(0.3) ? -1 : 1;
    double[] unit = new double[point.length];
    Arrays.setAll(unit, j -> Math.scalb(1.0, random.nextInt(-spread, spread + 1)));
    Arrays.setAll(lower, j -> lower[j] / unit[j]);
    Arrays.setAll(upper, j -> upper[j] / unit[j]);
    Arrays.setAll(cost, j -> sign * cost[j] * unit[j] + 0.0);
    int[] start = new int[columns + 1];
    int[] row = new int[rows * columns];
    double[] value = new double[row.length];
    for (int j = 0; j < columns; j++) {
      start[j + 1] = start[j] + rows;
      for (int i = 0; i < rows; i++) {
        row[start[j] + i] = i;
        value[start[j] + i] = a[i][j] * unit[j] / unit[columns + i];
      }
    }
    return Model.of(SparseMatrix.fromColumns(rows, columns, start, row, value))
        .name(kind + arguments)
        .sense(sign < 0 ? Sense.MAXIMIZE : Sense.MINIMIZE)
        .constant(chance(0.3) ? nonzero(9) : 0)
        .costs(cost)
        .columnBounds(Arrays.copyOf(lower, columns), Arrays.copyOf(upper, columns))
        .rowBounds(
            Arrays.copyOfRange(lower, columns, point.length),
            Arrays.copyOfRange(upper, columns, point.length))
        .build();
  }

  private double dot(double[] byColumn, double[] vector) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += byColumn[j] * vector[j];
    }
    return sum;
  }

  private int slack() {
    return chance(degeneracy) ? 0 : random.nextInt(1, 6);
  }

  private int nonzero(int largest) {
    return random.nextInt(1, largest + 1) * (random.nextBoolean() ? 1 : -1);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
