package org.trapeze.core;

/** A change of one bounded form into another, whose answers can be carried back. */
public interface Transformation {
  /** Returns the form to solve in place of the original. */
  BoundedForm result();

  /** Turns an outcome of {@link #result()}, of any status, into one of the original. */
  Outcome restore(Outcome outcome);
}
