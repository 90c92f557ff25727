package org.trapeze;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.trapeze.Expression.Monomial;
import org.trapeze.structure.SparseMatrix;

/**
 * Builds a {@link Model} from named variables and expressions, or changes a copy of one. Get one
 * from {@link Model#builder()} or {@link Model#toBuilder()}.
 *
 * <pre>{@code
 * ModelBuilder lp = Model.builder();
 * Variable doors = lp.addVariable("doors", 0, 4), windows = lp.addVariable("windows", 0, 6);
 * lp.addConstraint("hours", doors.times(3).plus(2, windows).atMost(18));
 * Solution best = Solver.solve(lp.maximize(doors.times(3).plus(5, windows)).build());
 * System.out.println(best.objective() + " with " + best.value(doors) + " doors");
 * }</pre>
 *
 * <p>Each call checks its own arguments. A NaN, an infinite cost or coefficient, a repeated name or
 * a variable of another model raises {@link IllegalArgumentException}, with the name, and changes
 * nothing. A builder is for one thread at a time.
 */
public sealed class ModelBuilder permits WarmSolver {
  private final Axis columns;
  private final Axis rows;
  private final MatrixDraft matrix;
  private MatrixDraft quadratic;
  private String name;
  private Sense sense;
  private double constant;

  ModelBuilder(Model model) {
    columns = model.columnAxis().copy();
    rows = model.rowAxis().copy();
    matrix = new MatrixDraft(model.matrix());
    quadratic = new MatrixDraft(model.quadratic().orElse(MatrixDraft.zero(0, 0)));
    name = model.name();
    sense = model.sense();
    constant = model.constant();
  }

  /** Sets the model's name. */
  public ModelBuilder name(String name) {
    this.name = Objects.requireNonNull(name, "name");
    return this;
  }

  /** Adds a column that runs from 0 upwards. */
  public Variable addVariable(String name) {
    return addVariable(name, 0, Double.POSITIVE_INFINITY);
  }

  /** Adds a column with bounds, which may be infinite. */
  public Variable addVariable(String name, double lower, double upper) {
    return new Variable(columns.key(columns.add(name, lower, upper)));
  }

  /** Adds a row with a name of the form R0, R1 and so on. */
  public Constraint addConstraint(Relation relation) {
    return addConstraint(rows.freshName(), relation);
  }

  /**
   * Adds a row. The expression's constant moves to the sides, so the row's activity leaves it out.
   *
   * @throws IllegalArgumentException also if the expression is quadratic
   */
  public Constraint addConstraint(String name, Relation relation) {
    Map<Monomial, Double> terms = relation.expression.terms();
    for (Monomial monomial : terms.keySet()) {
      if (monomial.second() != null) {
        throw new IllegalArgumentException(
            rows.describe(name) + " has the term " + monomial + ", but a row must be linear");
      }
      columns.indexOf(monomial.first());
    }
    double shift = relation.expression.constant();
    int row = rows.add(name, relation.lower - shift, relation.upper - shift);
    terms.forEach((monomial, value) -> matrix.set(row, columns.indexOf(monomial.first()), value));
    return new Constraint(rows.key(row));
  }

  /** Replaces the objective by an expression to minimise, which must be convex. */
  public ModelBuilder minimize(Expression objective) {
    return objective(Sense.MINIMIZE, objective);
  }

  /** Replaces the objective by an expression to maximise, which must be concave. */
  public ModelBuilder maximize(Expression objective) {
    return objective(Sense.MAXIMIZE, objective);
  }

  private ModelBuilder objective(Sense newSense, Expression objective) {
    double[] costs = new double[columns.size()];
    MatrixDraft q = new MatrixDraft(MatrixDraft.zero(0, 0));
    for (Map.Entry<Monomial, Double> term : objective.terms().entrySet()) {
      int j = columns.indexOf(term.getKey().first());
      Key second = term.getKey().second();
      if (second == null) {
        costs[j] = term.getValue();
      } else {
        int i = columns.indexOf(second);
        double entry = i == j ? 2 * term.getValue() : term.getValue();
        q.set(i, j, entry);
        q.set(j, i, entry);
      }
    }
    quadratic = new MatrixDraft(q.matrix(costs.length, costs.length));
    columns.setCosts(costs);
    constant = objective.constant();
    sense = newSense;
    return this;
  }

  /** Returns the column with a name. */
  public Variable variable(String name) {
    return new Variable(columns.key(columns.indexOf(name)));
  }

  /** Returns the row with a name. */
  public Constraint constraint(String name) {
    return new Constraint(rows.key(rows.indexOf(name)));
  }

  /** Sets the linear cost of a variable. */
  public ModelBuilder setCost(Variable variable, double cost) {
    return setCost(columns.indexOf(variable.key), cost);
  }

  /** Sets the linear cost of a column. */
  public ModelBuilder setCost(int column, double cost) {
    columns.setCost(column, cost);
    return this;
  }

  /** Sets the bounds of a variable. */
  public ModelBuilder setBounds(Variable variable, double lower, double upper) {
    return setBounds(columns.indexOf(variable.key), lower, upper);
  }

  /** Sets the bounds of a column. */
  public ModelBuilder setBounds(int column, double lower, double upper) {
    columns.setBounds(column, lower, upper);
    return this;
  }

  /** Sets the sides of a constraint. */
  public ModelBuilder setRowBounds(Constraint constraint, double lower, double upper) {
    return setRowBounds(rows.indexOf(constraint.key), lower, upper);
  }

  /** Sets the sides of a row. */
  public ModelBuilder setRowBounds(int row, double lower, double upper) {
    rows.setBounds(row, lower, upper);
    return this;
  }

  /** Sets the coefficient of a variable in a constraint; this is how a new column gets entries. */
  public ModelBuilder setCoefficient(Constraint constraint, Variable variable, double value) {
    return setCoefficient(rows.indexOf(constraint.key), columns.indexOf(variable.key), value);
  }

  /** Sets an element of A; zero removes it. */
  public ModelBuilder setCoefficient(int row, int column, double value) {
    if (!Double.isFinite(value)) {
      String place =
          columns.describe(columns.name(column)) + " in " + rows.describe(rows.name(row));
      throw new IllegalArgumentException("the coefficient of " + place + " is " + value);
    }
    matrix.set(rows.checked(row), columns.checked(column), value);
    return this;
  }

  /**
   * Removes columns. The others keep their names and order, and their indices close up. A call
   * costs a pass over the matrix, so remove many at once.
   */
  public ModelBuilder removeVariables(Variable... variables) {
    int[] gone = Arrays.stream(variables).mapToInt(each -> columns.indexOf(each.key)).toArray();
    mergeMatrix();
    mergeQuadratic();
    int[] column = columns.remove(gone);
    matrix.keep(rows.size(), columns.size(), i -> i, j -> column[j]);
    quadratic.keep(columns.size(), columns.size(), i -> column[i], j -> column[j]);
    return this;
  }

  /** Removes rows, as {@link #removeVariables} does columns. */
  public ModelBuilder removeConstraints(Constraint... constraints) {
    int[] gone = Arrays.stream(constraints).mapToInt(each -> rows.indexOf(each.key)).toArray();
    mergeMatrix();
    int[] row = rows.remove(gone);
    matrix.keep(rows.size(), columns.size(), i -> row[i], j -> j);
    return this;
  }

  /**
   * Returns the model as it stands; the builder may be used again. While only costs, bounds and
   * sides change, all its models share one matrix, and a call does not copy it.
   */
  public Model build() {
    return new Model(name, sense, constant, mergeMatrix(), mergeQuadratic(), columns, rows);
  }

  Axis columnAxis() {
    return columns;
  }

  Axis rowAxis() {
    return rows;
  }

  private SparseMatrix mergeMatrix() {
    return matrix.matrix(rows.size(), columns.size());
  }

  private SparseMatrix mergeQuadratic() {
    return quadratic.matrix(columns.size(), columns.size());
  }
}
