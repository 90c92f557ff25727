package org.trapeze.natives;

import org.trapeze.natives.generated.metis;

/** METIS' nested dissection, with its default options. */
public final class MetisOrdering extends NativeOrdering {
  /** METIS seeds one random generator for the whole process, so its calls must not overlap. */
  private static final Object LOCK = new Object();

  @Override
  public String name() {
    return "metis";
  }

  @Override
  Class<?> binding() {
    return metis.class;
  }

  @Override
  int[] order(RowProduct graph) {
    int[] order = new int[graph.size];
    int[] position = new int[graph.size];
    int outcome;
    synchronized (LOCK) {
      outcome =
          metis.METIS_NodeND(
              new int[] {graph.size}, graph.start, graph.adjacent, null, null, order, position);
    }
    if (outcome == metis.METIS_ERROR_MEMORY) {
      throw new OutOfMemoryError("METIS ran out of native memory");
    }
    if (outcome != metis.METIS_OK) {
      throw new IllegalStateException("METIS failed with code " + outcome);
    }
    return order;
  }
}
