package org.trapeze.presolve;

import org.trapeze.BasisStatus;

/** The rules that read one row: empty, singleton, redundant, forcing and doubleton rows. */
final class RowRules {
  /** A row must miss its side by this much, relative to its terms, to count as a contradiction. */
  private static final double CLEAR_MISS = 1e-5;

  private final Problem problem;
  private final Activities activities;
  private final Substitutions substitutions;

  RowRules(Problem problem, Activities activities, Substitutions substitutions) {
    this.problem = problem;
    this.activities = activities;
    this.substitutions = substitutions;
  }

  void examine(int row) {
    if (!problem.hasRow(row) || singleton(row)) {
      return;
    }
    activities.refresh(row);
    if (!redundant(row) && !forcing(row) && problem.byRow.length[row] == 2) {
      substitutions.doubleton(row);
    }
  }

  private boolean singleton(int row) {
    if (problem.byRow.length[row] != 1) {
      return false;
    }
    int column = problem.byRow.index[problem.byRow.start[row]];
    double entry = problem.byRow.value[problem.byRow.start[row]];
    if (!BoundTransfer.isConsistent(problem, row, column, entry)
        || !problem.use(Rule.SINGLETON_ROW)) {
      return false;
    }
    BoundTransfer.apply(problem, row, column, entry);
    return true;
  }

  /** Drops the sides that the activity cannot pass, and the row, perhaps empty, if both go. */
  private boolean redundant(int row) {
    double lower = problem.rowLower(row);
    double upper = problem.rowUpper(row);
    boolean lowerIdle = activities.least.total(row) >= lower - tolerance(row, activities.least);
    boolean upperIdle =
        activities.greatest.total(row) <= upper + tolerance(row, activities.greatest);
    if (lowerIdle && upperIdle) {
      if (!problem.use(Rule.REDUNDANT_ROW)) {
        return false;
      }
      problem.removeRow(row);
      return true;
    }
    boolean isRange = lower < upper && Double.isFinite(lower) && Double.isFinite(upper);
    if (isRange && (lowerIdle || upperIdle) && problem.use(Rule.REDUNDANT_SIDE)) {
      problem.setBounds(
          problem.columns + row,
          lowerIdle ? Double.NEGATIVE_INFINITY : lower,
          upperIdle ? Double.POSITIVE_INFINITY : upper);
      return true;
    }
    return false;
  }

  private boolean forcing(int row) {
    Activities.End least = activities.least;
    Activities.End greatest = activities.greatest;
    return forcing(row, problem.rowUpper(row) - least.total(row), least, BasisStatus.UPPER)
        || forcing(row, greatest.total(row) - problem.rowLower(row), greatest, BasisStatus.LOWER);
  }

  /** Acts if one end of the activity's range leaves no room, or less than none, before a side. */
  private boolean forcing(int row, double room, Activities.End end, BasisStatus side) {
    // Fixing columns takes points away, so only room that rounding explains may be given up.
    if (room > Problem.ROUNDING * terms(row, end)) {
      return false;
    }
    if (room < -tolerance(row, end)) {
      double scale = 1 + activities.largest[row] + terms(row, end);
      if (room < -CLEAR_MISS * scale && problem.use(Rule.CONTRADICTION)) {
        problem.contradiction = row;
      }
      return true;
    }
    if (!problem.use(Rule.FORCING_ROW)) {
      return false;
    }
    ForcingRow.apply(problem, row, side);
    return true;
  }

  private double tolerance(int row, Activities.End end) {
    double largest = activities.largest[row];
    return Problem.TOLERANCE * (largest > 0 && largest < 1 ? largest : 1)
        + Problem.ROUNDING * terms(row, end);
  }

  private double terms(int row, Activities.End end) {
    return end.size[row] + problem.mass[problem.columns + row];
  }
}
