package org.trapeze.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.trapeze.Model;
import org.trapeze.Solution;
import org.trapeze.Status;
import org.trapeze.io.ModelFiles;

/** Comparisons of a solution with the exact oracle or with a reference table. */
public final class Answers {
  private Answers() {}

  /** Reads a feasible Netlib problem. */
  public static Model netlib(String name) {
    try {
      return ModelFiles.read(SharedData.netlib(name));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Asserts the reference optimum to 1e-8, with a basis. */
  public static void assertNetlib(String name, Solution solution) {
    assertEquals(Status.OPTIMAL, solution.status(), name + " " + solution.notes());
    double expected = SharedData.reference("netlib", name).objective();
    assertEquals(expected, solution.objective(), 1e-8 * Math.abs(expected), name);
    assertTrue(solution.basis().isPresent(), name);
  }

  /** Asserts the oracle's status, and its optimum with a basis if there is one. */
  public static void assertExact(Solution solution) {
    Model model = solution.model();
    assertEquals(DenseSimplex.solve(model).status, solution.status(), solution.notes()::toString);
    if (solution.status() == Status.OPTIMAL) {
      double expected = DenseSimplex.objective(model);
      assertEquals(expected, solution.objective(), 1e-9 * (1 + Math.abs(expected)));
      assertTrue(solution.basis().isPresent());
    }
  }
}
