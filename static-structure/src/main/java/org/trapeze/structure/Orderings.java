package org.trapeze.structure;

import java.util.stream.IntStream;

/** The orderings at hand. */
public final class Orderings {
  private Orderings() {}

  /** Returns the ordering that keeps the rows as they are. */
  public static Ordering natural() {
    return new Natural();
  }

  /** Returns the ordering that is used when none is named. */
  public static Ordering automatic() {
    return natural();
  }

  private static final class Natural implements Ordering {
    @Override
    public String name() {
      return "natural";
    }

    @Override
    public int[] order(SparseMatrix a, Runnable checkpoint) {
      return IntStream.range(0, a.rows()).toArray();
    }
  }
}
