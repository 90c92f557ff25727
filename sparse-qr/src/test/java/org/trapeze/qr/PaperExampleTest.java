package org.trapeze.qr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.trapeze.structure.Orderings;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;

/**
 * Section 3 of Guerrero-García and Santos-Palomo, "Solving a sequence of sparse compatible
 * systems". Its constraints are our columns, numbered here from 0.
 */
class PaperExampleTest {
  private static final double EXACT = 1e-13;
  private static final double[] COST = {5, 0, -2, 1, 0, 4};

  private static SparseMatrix constraints(double... first) {
    return SparseMatrix.fromDense(
            new double[][] {
              first,
              {0, 1, 0, -1, 0, 0},
              {1, 0, -1, 0, 0, 0},
              {0, 1, 0, -1, 0, 1},
              {0, 0, 0, 0, 1, 1},
              {1, 0, 0, 0, 0, 2},
              {0, 0, -1, -1, 0, 0},
              {0, 1, 0, 3, 0, 0}
            })
        .transpose();
  }

  /** Takes the paper's first two steps, which its two variants share. */
  private static SparseQr afterTwoSteps(SparseMatrix a) {
    SparseQr qr = SparseQr.of(a, Structure.analyse(a, Orderings.natural()), 0);
    assertTrue(qr.add(5));
    assertTrue(qr.add(6));
    double[] sides = {-7, -1, 3, -1, -1, 6, 7, -6};
    assertArrayEquals(new double[] {6, 0, -7, 0, 0, 0}, qr.solveTransposed(sides), EXACT);
    assertFalse(qr.isInRange(COST));
    assertArrayEquals(new double[] {-12, 0, 3, -3, 0, 6}, qr.reducedGradient(COST), EXACT);

    assertTrue(qr.add(2));
    assertTrue(qr.isInRange(COST));
    assertArrayEquals(new double[] {0, 0, 3, 0, 0, 2, -1, 0}, qr.solve(COST), EXACT);
    double[] leaving = {0, 0, 0, 0, 0, 0, 1, 0};
    assertArrayEquals(new double[] {0, 0, 0, -1, 0, 0}, qr.solveTransposed(leaving), EXACT);

    assertTrue(qr.drop(6));
    assertEquals(2, qr.rank());
    assertTrue(qr.add(7));
    assertFalse(qr.isInRange(COST));
    assertArrayEquals(new double[] {-4, 3, -4, -1, 0, 2}, qr.reducedGradient(COST), EXACT);
    return qr;
  }

  @Test
  void theThirdDirectionIsUnbounded() {
    SparseMatrix a = constraints(-1, 0, 0, 0, 0, -1);
    double[] direction = afterTwoSteps(a).reducedGradient(COST);
    assertArrayEquals(new double[] {2, 4, 0, 6, 2, 0, 5, 0}, a.transposeTimes(direction), EXACT);
  }

  @Test
  void theVariantEndsOffAVertexWithThePapersMultipliers() {
    SparseQr qr = afterTwoSteps(constraints(1, 0, 0, 0.5, 0, 1));
    assertTrue(qr.add(0));
    assertEquals(4, qr.rank());
    assertTrue(qr.isInRange(COST));
    assertArrayEquals(new double[] {2, 0, 2, 0, 0, 1, 0, 0}, qr.solve(COST), EXACT);
  }
}
