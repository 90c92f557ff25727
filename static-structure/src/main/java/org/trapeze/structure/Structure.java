package org.trapeze.structure;

/**
 * The pattern of the Cholesky factor R of PAA'P' (George and Heath, 1980).
 *
 * <p>For any set B of columns of A, the R of a QR factorization of (PB)' fits in this pattern, and
 * so does the Cholesky factor of PADA'P' for a diagonal D. A <em>pivot</em> is a position under P:
 * rows and columns of R are numbered by pivots, in a postorder of the elimination tree.
 *
 * <p>A structure is immutable and may be shared between threads and factors. Apart from the
 * ordering, it takes time and space nearly linear in the entries of A, so the size of a factor is
 * known before any of it is allocated.
 */
public final class Structure {
  /** Array header and reference, reciprocal diagonal, index maps and work vectors of one row. */
  private static final long BYTES_PER_ROW = 96;

  private final EliminationTree tree;
  private final int[] position;
  private final int[] first;
  private final long entries;
  private final long storedEntries;
  private final long patternEntries;
  private final double flops;

  private Structure(EliminationTree tree) {
    this.tree = tree;
    position = EliminationTree.inverse(tree.order);
    first = Supernodes.partition(tree);
    long nonzeros = 0;
    for (int count : tree.count) {
      nonzeros += count;
    }
    long stored = 0;
    long indices = 0;
    for (int node = 0; node < supernodes(); node++) {
      int rows = first[node + 1] - first[node];
      int beyond = tree.count[first[node + 1] - 1] - 1;
      stored += Supernodes.stored(rows, beyond);
      indices += rows + beyond;
    }
    entries = nonzeros;
    flops = tree.flops();
    storedEntries = stored;
    patternEntries = indices;
  }

  /** Analyses AA' under {@link Orderings#automatic()}. */
  public static Structure analyse(SparseMatrix a) {
    return analyse(a, Orderings.automatic());
  }

  /** Analyses AA' under an ordering. */
  public static Structure analyse(SparseMatrix a, Ordering ordering) {
    return analyse(a, ordering.order(a, () -> {}));
  }

  /**
   * Analyses AA' with the rows in a given order, changed only to a postorder with the same fill.
   *
   * @throws IllegalArgumentException if the order is not a permutation of the rows
   */
  public static Structure analyse(SparseMatrix a, int[] order) {
    if (order.length != a.rows()) {
      throw new IllegalArgumentException(
          "the order has " + order.length + " entries for " + a.rows() + " rows");
    }
    return new Structure(new EliminationTree(a, order));
  }

  /** Returns the number of rows of A, which is the order of R. */
  public int size() {
    return position.length;
  }

  /** Returns the row of A at a pivot. */
  public int rowAt(int pivot) {
    return tree.order[pivot];
  }

  /** Returns the pivot of a row of A. */
  public int pivotOf(int row) {
    return position[row];
  }

  /** Returns the parent of a pivot in the elimination tree, or -1 for a root. */
  public int parent(int pivot) {
    return tree.parent[pivot];
  }

  /** Returns the entries that a row of R can hold, its diagonal included. */
  public int count(int pivot) {
    return tree.count[pivot];
  }

  /** Returns the number of supernodes: runs of rows of R that are stored with one pattern. */
  public int supernodes() {
    return first.length - 1;
  }

  /** Returns the first pivot of a supernode, or {@link #size()} for {@link #supernodes()}. */
  public int firstPivot(int supernode) {
    return first[supernode];
  }

  /**
   * Computes the pattern of every supernode in ascending order: its own pivots, then those beyond.
   * The arrays are new and belong to the caller.
   */
  public int[][] patterns() {
    return Supernodes.patterns(tree, first);
  }

  /** Returns the entries of R that can be nonzero. */
  public long entries() {
    return entries;
  }

  /** Returns {@link #entries()} plus the zeros that supernodes store. */
  public long storedEntries() {
    return storedEntries;
  }

  /** Returns the share of the upper triangle that can be nonzero, from 0 to 1. */
  public double density() {
    return size() == 0 ? 0 : (double) entries / (0.5 * size() * (size() + 1.0));
  }

  /** Returns the floating-point operations of one Cholesky factorization. */
  public double flops() {
    return flops;
  }

  /** Returns the heap that one factor takes, with its indices and work vectors. */
  public long bytes() {
    return Double.BYTES * storedEntries
        + 3 * Integer.BYTES * patternEntries
        + BYTES_PER_ROW * size();
  }

  @Override
  public String toString() {
    return "factor of order "
        + size()
        + " with "
        + entries
        + " entries in "
        + supernodes()
        + " supernodes";
  }
}
