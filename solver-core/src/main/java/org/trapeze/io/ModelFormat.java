package org.trapeze.io;

/** The formats in which a model is written. */
public enum ModelFormat {
  /** Free MPS, which keeps to the fixed columns where names and numbers are short enough. */
  MPS,
  /** The CPLEX LP format. */
  LP
}
