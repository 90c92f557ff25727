package org.trapeze.io;

/** The formats in which a basis is written. */
public enum BasisFormat {
  /** The MPS basis format, often called BAS, as Clp reads it. */
  MPS,
  /** Version 2 of HiGHS' basis format. */
  HIGHS
}
