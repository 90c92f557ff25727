package org.trapeze.structure;

import java.util.List;
import org.trapeze.structure.MinimumDegree.Score;

/** The orderings that need no other jar. One class serves all, as lambdas would slow start-up. */
final class BuiltIn implements Ordering {
  static final Ordering AUTOMATIC = new BuiltIn("auto");
  static final Ordering MINIMUM_DEGREE = new BuiltIn("amd");
  static final Ordering NATURAL = new BuiltIn("natural");
  static final List<Ordering> ALL = List.of(AUTOMATIC, MINIMUM_DEGREE, NATURAL);

  private final String name;

  private BuiltIn(String name) {
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int[] order(SparseMatrix a, Runnable checkpoint) {
    return switch (name) {
      case "auto" -> MinimumDegree.order(RowGraph.of(a, checkpoint), Score.MEAN_FILL, checkpoint);
      case "amd" -> MinimumDegree.order(RowGraph.of(a, checkpoint), Score.DEGREE, checkpoint);
      default -> identity(a.rows());
    };
  }

  static int[] identity(int size) {
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      order[k] = k;
    }
    return order;
  }

  @Override
  public String toString() {
    return name;
  }
}
