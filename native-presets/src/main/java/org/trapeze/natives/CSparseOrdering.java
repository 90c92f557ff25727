package org.trapeze.natives;

import org.trapeze.natives.generated.cxsparse;

/** CSparse's approximate minimum degree. */
public final class CSparseOrdering extends NativeOrdering {
  @Override
  public String name() {
    return "csparse";
  }

  @Override
  Class<?> binding() {
    return cxsparse.class;
  }

  @Override
  int[] order(RowProduct graph) {
    return CSparse.minimumDegree(graph);
  }
}
