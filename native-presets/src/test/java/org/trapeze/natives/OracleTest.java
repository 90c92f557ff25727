package org.trapeze.natives;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trapeze.qr.SparseQr;
import org.trapeze.structure.Orderings;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;
import org.trapeze.testing.Answers;
import org.trapeze.testing.SharedData;

/** Our structure and our R against those of CSparse, which shares no code with them. */
class OracleTest {
  private static int[] order(Structure structure) {
    return IntStream.range(0, structure.size()).map(structure::rowAt).toArray();
  }

  private static void assertSameTree(SparseMatrix a) {
    Structure ours = Structure.analyse(a);
    CSparse.Symbolic theirs = CSparse.analyse(a, order(ours));
    assertEquals(theirs.parents(), IntStream.range(0, a.rows()).mapToObj(ours::parent).toList());
    assertEquals(theirs.counts(), IntStream.range(0, a.rows()).mapToObj(ours::count).toList());
  }

  @Property(tries = 200, seed = "1")
  void treeAndCountsAgree(@ForAll long seed) {
    assertSameTree(Samples.random(new Random(seed), 300));
  }

  @Test
  void treeAndCountsAgreeOnNetlib() {
    SharedData.THIRTY.forEach(name -> assertSameTree(Answers.netlib(name).matrix()));
  }

  /** Returns [B, dI], whose R is unique up to the signs of rows. */
  private static SparseMatrix damped(SparseMatrix a, int[] set, double damping) {
    double[][] dense = new double[a.rows()][set.length + a.rows()];
    for (int row = 0; row < a.rows(); row++) {
      for (int k = 0; k < set.length; k++) {
        dense[row][k] = a.get(row, set[k]);
      }
      dense[row][set.length + row] = damping;
    }
    return SparseMatrix.fromDense(dense);
  }

  private static void assertSameR(SparseMatrix a, SparseQr qr, double damping) {
    SparseMatrix theirs = CSparse.r(damped(a, qr.columns(), damping), order(qr.structure()));
    SparseMatrix ours = qr.r();
    for (int row = 0; row < a.rows(); row++) {
      double sign = Math.signum(theirs.get(row, row) * ours.get(row, row));
      for (int column = row; column < a.rows(); column++) {
        assertEquals(theirs.get(row, column), sign * ours.get(row, column), 1e-10);
      }
    }
  }

  @Property(tries = 100, seed = "2")
  void rAgreesWithHouseholderAfterARebuildAndAfterUpdates(@ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix a = Samples.random(random, 50);
    double damping = 0.1;
    SparseQr qr = SparseQr.of(a, Structure.analyse(a), damping);
    qr.rebuild(IntStream.range(0, a.columns()).filter(column -> random.nextBoolean()).toArray());
    assertSameR(a, qr, damping);
    for (int step = 0; step < 2 * a.columns(); step++) {
      int column = random.nextInt(a.columns());
      if (qr.contains(column)) {
        assertTrue(qr.drop(column));
      } else {
        qr.add(column);
      }
    }
    assertSameR(a, qr, damping);
  }

  /** With random values, the rank is that of the pattern. */
  @Property(tries = 200, seed = "3")
  void rankIsTheStructuralRankOfDulmageAndMendelsohn(@ForAll long seed) {
    SparseMatrix a = Samples.random(new Random(seed), 15);
    SparseQr qr = SparseQr.of(a);
    qr.rebuild(IntStream.range(0, a.columns()).toArray());
    assertEquals(CSparse.blocks(a).structuralRank(), qr.rank());
  }

  /** Both find a triangle exactly when the matrix hides one. */
  @Property(tries = 300, seed = "4")
  void blockTriangularAgreesWithDulmageAndMendelsohn(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(20);
    double[][] dense = new double[size][size];
    for (int k = 0; k < size; k++) {
      dense[k][size - 1 - k] = 1;
      dense[random.nextInt(size)][random.nextInt(size)] = 1;
    }
    SparseMatrix a = SparseMatrix.fromDense(dense);
    List<Integer> order =
        Arrays.stream(Orderings.blockTriangular().order(a, () -> {})).boxed().toList();
    long steps =
        IntStream.range(0, size)
            .map(
                j ->
                    IntStream.range(a.start(j), a.end(j))
                        .map(e -> order.indexOf(a.row(e)))
                        .min()
                        .orElseThrow())
            .distinct()
            .count();
    assertEquals(CSparse.blocks(a).rowStarts().size() == size + 1, steps == size);
  }
}
