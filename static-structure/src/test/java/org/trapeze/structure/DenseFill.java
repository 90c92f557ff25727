package org.trapeze.structure;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The oracle: AA' formed in full as rows of bits, and eliminated by the definition of fill. */
final class DenseFill {
  private DenseFill() {}

  /** Returns the pattern of PAA'P', with its diagonal. */
  static BitSet[] product(SparseMatrix a, int[] order) {
    BitSet[] product = new BitSet[a.rows()];
    for (int pivot = 0; pivot < a.rows(); pivot++) {
      product[pivot] = new BitSet();
      product[pivot].set(pivot);
    }
    for (int column = 0; column < a.columns(); column++) {
      BitSet clique = pivots(a, order, column);
      clique.stream().forEach(pivot -> product[pivot].or(clique));
    }
    return product;
  }

  static BitSet pivots(SparseMatrix a, int[] order, int column) {
    BitSet pivots = new BitSet();
    IntStream.range(0, a.rows()).filter(k -> a.get(order[k], column) != 0).forEach(pivots::set);
    return pivots;
  }

  /** Returns the pattern of each row of R. */
  static BitSet[] factor(SparseMatrix a, int[] order) {
    BitSet[] r = product(a, order);
    for (int pivot = 0; pivot < r.length; pivot++) {
      BitSet row = r[pivot];
      row.clear(0, pivot);
      row.stream().skip(1).forEach(later -> r[later].or(row));
    }
    return r;
  }

  static long entries(BitSet[] r) {
    return Stream.of(r).mapToLong(BitSet::cardinality).sum();
  }

  static double flops(BitSet[] r) {
    return Stream.of(r).mapToDouble(row -> Math.pow(row.cardinality(), 2)).sum();
  }
}
