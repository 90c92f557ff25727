package org.trapeze.projection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trapeze.Method;
import org.trapeze.Model;
import org.trapeze.Options;
import org.trapeze.Solution;
import org.trapeze.Solver;
import org.trapeze.Status;
import org.trapeze.core.BoundedForm;
import org.trapeze.io.ModelFiles;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.testing.DenseSimplex;
import org.trapeze.testing.RandomModels;
import org.trapeze.testing.SharedData;

class QuadraticProjectionTest {
  private static Solution solve(Model model, boolean randomized) {
    Method method = randomized ? Method.RANDOM_PROJECTION : Method.PROJECTION;
    Solution solution =
        Solver.solve(model, Options.defaults().withMethod(method).withPresolve(false));
    assertEquals(List.of(), solution.notes(), model.name());
    return solution;
  }

  /** Returns F'F for a sparse integer F of any rank, which is zero in the columns of a ray. */
  private static SparseMatrix curvature(long seed, double[] ray) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = ray.length;
    double[][] q = new double[size][size];
    for (int rank = random.nextInt(size + 2); rank >= 0; rank--) {
      double[] f = new double[size];
      Arrays.setAll(f, j -> ray[j] == 0 && random.nextInt(size) < 2 ? random.nextInt(-3, 4) : 0);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          q[i][j] += f[i] * f[j];
        }
      }
    }
    return SparseMatrix.fromDense(q);
  }

  /** Adds x'Qx/2 to a form, with the costs that leave the gradient at a point as it was. */
  private static Model curved(BoundedForm form, SparseMatrix q, double[] point) {
    double[] pull = q.times(point);
    int n = form.columns;
    return Model.of(form.matrix)
        .costs(IntStream.range(0, n).mapToDouble(j -> form.cost[j] - pull[j]).toArray())
        .quadratic(q)
        .columnBounds(Arrays.copyOf(form.lower, n), Arrays.copyOf(form.upper, n))
        .rowBounds(
            Arrays.copyOfRange(form.lower, n, form.variables),
            Arrays.copyOfRange(form.upper, n, form.variables))
        .build();
  }

  @Property(tries = 600, seed = "5")
  void findsAnOptimumPlantedAtTheOraclesVertex(@ForAll long seed, @ForAll boolean randomized) {
    BoundedForm form = BoundedForm.of(RandomModels.optimal(seed, 6, 9));
    double[] x = Arrays.copyOf(DenseSimplex.solve(form).values, form.columns);
    SparseMatrix q = curvature(seed, new double[form.columns]);
    double[] pull = q.times(x);
    double expected =
        IntStream.range(0, x.length).mapToDouble(j -> (form.cost[j] - pull[j] / 2) * x[j]).sum();
    Solution solution = solve(curved(form, q, x), randomized);
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(expected, solution.objective(), 1e-8 * (1 + Math.abs(expected)));
  }

  @Property(tries = 400, seed = "6")
  void provesTheStatusThatTheOracleImplies(@ForAll long seed, @ForAll boolean randomized) {
    BoundedForm form = BoundedForm.of(RandomModels.any(seed, 6, 12));
    double[] origin = new double[form.columns];
    SparseMatrix q = curvature(seed, origin);
    Status expected = DenseSimplex.solve(form).status;
    if (expected == Status.UNBOUNDED) {
      expected = DenseSimplex.solve(straightRays(form, q)).status;
    }
    assertEquals(expected, solve(curved(form, q, origin), randomized).status());
  }

  /** Returns the LP over the rays d of a form that have Qd = 0. */
  private static BoundedForm straightRays(BoundedForm form, SparseMatrix q) {
    double[][] rows = new double[form.rows + form.columns][form.columns];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < form.columns; j++) {
        rows[i][j] = i < form.rows ? form.matrix.get(i, j) : q.get(i - form.rows, j);
      }
    }
    double[] lower = new double[form.variables + form.columns];
    double[] upper = new double[lower.length];
    for (int j = 0; j < form.variables; j++) {
      lower[j] = Double.isFinite(form.lower[j]) ? 0 : form.lower[j];
      upper[j] = Double.isFinite(form.upper[j]) ? 0 : form.upper[j];
    }
    return new BoundedForm(SparseMatrix.fromDense(rows), form.cost, lower, upper);
  }

  @Property(tries = 300, seed = "7")
  void findsARayAlongWhichNothingCurves(@ForAll long seed, @ForAll boolean randomized) {
    BoundedForm form = BoundedForm.of(RandomModels.unbounded(seed, 6, 9));
    SparseMatrix q = curvature(seed, Arrays.copyOf(DenseSimplex.solve(form).ray, form.columns));
    Model model = curved(form, q, new double[form.columns]);
    assertEquals(Status.UNBOUNDED, solve(model, randomized).status());
  }

  /** The point of the plane x + y + z = 3 that is nearest (1, 4, 5), within x, y, z >= 0. */
  @Test
  void projectsAPointOnATriangle() {
    Model model =
        Model.of(SparseMatrix.fromDense(new double[][] {{1, 1, 1}}))
            .costs(-1, -4, -5)
            .quadratic(SparseMatrix.fromDense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}))
            .rowBounds(new double[] {3}, new double[] {3})
            .build();
    Solution solution = solve(model, false);
    assertArrayEquals(new double[] {0, 1, 2}, solution.values(), 1e-9);
    assertEquals(-3, solution.dual(0), 1e-9);
  }

  @Test
  void bothMethodsSolveTheSmallMarosMeszarosProblems() throws IOException {
    for (SharedData.Reference reference : SharedData.references("qp")) {
      if (reference.columns() <= 500 && reference.rows() <= 500) {
        Model model = ModelFiles.read(SharedData.file("qp", reference.name()));
        for (boolean randomized : new boolean[] {false, true}) {
          double expected = reference.objective();
          assertEquals(
              expected,
              solve(model, randomized).objective(),
              1e-8 * (1 + Math.abs(expected)),
              reference.name());
        }
      }
    }
  }
}
