package org.trapeze.pipeline;

import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;

/** The transformations that come before scaling. */
final class Reductions {
  private Reductions() {}

  static Chain of(BoundedForm original, Monitor monitor) {
    return new Chain(original);
  }
}
