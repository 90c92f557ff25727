package org.trapeze.harness;

import org.trapeze.structure.Ordering;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;

/**
 * Pictures of a matrix A and of the factor R of AA', as data URIs.
 *
 * @param factorEntries the entries of R; its picture also shows the zeros that supernodes store
 */
public record Patterns(
    int rows, int columns, int entries, long factorEntries, String matrix, String factor) {
  static Patterns of(SparseMatrix a, Ordering ordering, Runnable checkpoint) {
    Structure structure = Structure.analyse(a, ordering.order(a, checkpoint));
    return new Patterns(
        a.rows(), a.columns(), a.entries(), structure.entries(), draw(a), draw(structure));
  }

  private static String draw(SparseMatrix a) {
    Raster raster = new Raster(a.rows(), a.columns());
    for (int column = 0; column < a.columns(); column++) {
      for (int entry = a.start(column); entry < a.end(column); entry++) {
        raster.mark(a.row(entry), a.row(entry), column);
      }
    }
    return raster.toDataUri();
  }

  private static String draw(Structure structure) {
    Raster raster = new Raster(structure.size(), structure.size());
    int[][] patterns = structure.patterns();
    for (int supernode = 0; supernode < patterns.length; supernode++) {
      int first = structure.firstPivot(supernode);
      int last = structure.firstPivot(supernode + 1) - 1;
      for (int column : patterns[supernode]) {
        raster.mark(first, Math.min(last, column), column);
      }
    }
    return raster.toDataUri();
  }
}
