package org.trapeze.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StructureTest {
  private static int[] order(Structure structure) {
    return IntStream.range(0, structure.size()).map(structure::rowAt).toArray();
  }

  private static Structure analyse(SparseMatrix a, Random random) {
    return random.nextBoolean()
        ? Structure.analyse(a)
        : Structure.analyse(a, Samples.permutation(random, a.rows()));
  }

  @Property(tries = 300, seed = "1")
  void treeAndCountsAreThoseOfDenseElimination(@ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix a = Samples.random(random, 80);
    Structure structure = analyse(a, random);
    BitSet[] r = DenseFill.factor(a, order(structure));
    for (int pivot = 0; pivot < a.rows(); pivot++) {
      assertEquals(pivot, structure.pivotOf(structure.rowAt(pivot)));
      assertEquals(r[pivot].nextSetBit(pivot + 1), structure.parent(pivot));
      assertEquals(r[pivot].cardinality(), structure.count(pivot));
    }
    assertEquals(DenseFill.entries(r), structure.entries());
    assertEquals(DenseFill.flops(r), structure.flops());
  }

  @Property(tries = 200, seed = "2")
  void pivotsAreAPostorderWithTheFillOfTheGivenOrder(@ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix a = Samples.random(random, 80);
    int[] given = Samples.permutation(random, a.rows());
    Structure structure = Structure.analyse(a, given);
    BitSet[] r = DenseFill.factor(a, given);
    for (int k = 0; k < a.rows(); k++) {
      assertEquals(r[k].cardinality(), structure.count(structure.pivotOf(given[k])));
      for (int between = k + 1; between < structure.parent(k); between++) {
        int above = structure.parent(between);
        assertTrue(above > between && above <= structure.parent(k), "subtrees are contiguous");
      }
    }
  }

  @Property(tries = 300, seed = "3")
  void aSupernodeHoldsTheUnionOfItsRowsWithFewZeros(@ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix a = Samples.random(random, 80);
    Structure structure = analyse(a, random);
    BitSet[] r = DenseFill.factor(a, order(structure));
    int[][] patterns = structure.patterns();
    long stored = 0;
    for (int node = 0; node < structure.supernodes(); node++) {
      BitSet union = new BitSet();
      int first = structure.firstPivot(node);
      for (int pivot = first; pivot < structure.firstPivot(node + 1); pivot++) {
        assertTrue(pivot == first || structure.parent(pivot - 1) == pivot);
        union.or(r[pivot]);
        stored += patterns[node].length - (pivot - first);
      }
      assertArrayEquals(union.stream().toArray(), patterns[node]);
    }
    assertEquals(a.rows(), structure.firstPivot(structure.supernodes()));
    assertEquals(stored, structure.storedEntries());
    assertTrue(9 * stored <= 10 * structure.entries());
    assertTrue(structure.bytes() >= Double.BYTES * stored);
  }

  @Test
  void sizesAFactorFarBeyondTheHeapWithoutFormingIt() {
    int rows = 200_000;
    Structure structure = Structure.analyse(Samples.of(rows, List.of(BuiltIn.identity(rows))));
    assertEquals(rows * (rows + 1L) / 2, structure.entries());
    assertEquals(1, structure.density());
    assertEquals(1, structure.supernodes());
    assertTrue(structure.bytes() > 160e9);
  }

  @Test
  void refusesAnOrderThatIsNoPermutation() {
    SparseMatrix a = Samples.grid(3, 1);
    for (int[] order : new int[][] {{0, 1}, {0, 1, 1}, {0, 1, 3}, {0, -1, 2}}) {
      assertThrows(IllegalArgumentException.class, () -> Structure.analyse(a, order));
    }
  }
}
