package org.trapeze.natives;

import java.util.Arrays;
import org.trapeze.structure.SparseMatrix;

/**
 * The pattern of AA' without its diagonal, in the form that both C libraries trust without a check:
 * symmetric, with no repeated entry and no index out of range, and small enough for 32-bit sizes.
 */
final class RowProduct {
  /** Minimum degree works in a few times the space of its input, counted in an int. */
  private static final long MOST_ENTRIES = 1 << 29;

  final int size;
  final int[] start;
  final int[] adjacent;

  private final SparseMatrix a;
  private final SparseMatrix byRows;
  private final int[] seenFrom;
  private final int[] neighbours;

  RowProduct(SparseMatrix a, Runnable checkpoint) {
    this(
        a,
        Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / (4 * Integer.BYTES)),
        checkpoint);
  }

  RowProduct(SparseMatrix a, long limit, Runnable checkpoint) {
    this.a = a;
    byRows = a.transpose();
    size = a.rows();
    start = new int[size + 1];
    seenFrom = new int[size];
    neighbours = new int[size];
    for (int row = 0; row < size; row++) {
      checkpoint.run();
      start[row + 1] = Math.addExact(start[row], findNeighbours(row));
      if (start[row + 1] > limit) {
        throw new IllegalArgumentException(
            "AA' has more than " + limit + " entries, too many for a native ordering; use auto");
      }
    }
    Arrays.fill(seenFrom, 0);
    adjacent = new int[start[size]];
    for (int row = 0; row < size; row++) {
      checkpoint.run();
      System.arraycopy(neighbours, 0, adjacent, start[row], findNeighbours(row));
    }
  }

  private int findNeighbours(int row) {
    int count = 0;
    seenFrom[row] = row + 1;
    for (int place = byRows.start(row); place < byRows.end(row); place++) {
      int column = byRows.row(place);
      for (int entry = a.start(column); entry < a.end(column); entry++) {
        if (seenFrom[a.row(entry)] <= row) {
          seenFrom[a.row(entry)] = row + 1;
          neighbours[count++] = a.row(entry);
        }
      }
    }
    return count;
  }
}
