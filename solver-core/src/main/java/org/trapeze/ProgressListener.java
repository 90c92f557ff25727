package org.trapeze;

/** Hears about a solve as it runs, on the solving thread. Every method does nothing by default. */
public interface ProgressListener {
  /** Hears nothing. */
  ProgressListener SILENT = new ProgressListener() {};

  /** Receives a line about a stage or a decision, such as the size of the factor. */
  default void message(String line) {}

  /**
   * Receives the state of a method every so often.
   *
   * @param phase a short name, such as {@code dual} or {@code interior}
   * @param steps iterations, pushes and clean-up steps so far
   * @param objective the objective of the current point, in the model's own sense and units
   * @param infeasibility what the phase still has to remove, on the scaled model
   */
  default void progress(String phase, long steps, double objective, double infeasibility) {}
}
