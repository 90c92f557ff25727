package org.trapeze.natives;

import java.util.Random;
import org.trapeze.structure.SparseMatrix;

final class Samples {
  private Samples() {}

  /** Any shape, empty ones too, with a few entries in each column on average. */
  static SparseMatrix random(Random random, int mostRows) {
    int rows = random.nextInt(mostRows + 1);
    int columns = random.nextInt(2 * rows + 2);
    int entries = rows * columns == 0 ? 0 : random.nextInt(4 * columns);
    return SparseMatrix.fromTriplets(
        rows,
        columns,
        random.ints(entries, 0, rows + 1).map(row -> row % rows).toArray(),
        random.ints(entries, 0, columns + 1).map(column -> column % columns).toArray(),
        random.doubles(entries, -1, 1).toArray());
  }
}
