package org.trapeze.presolve;

/** A row or a column as it stood at one moment. */
final class Entries {
  final int[] index;
  final double[] value;

  Entries(int[] index, double[] value) {
    this.index = index;
    this.value = value;
  }

  /** Returns the product with the part of a vector that begins at an offset. */
  double dot(double[] vector, int offset) {
    double sum = 0;
    for (int k = 0; k < index.length; k++) {
      sum += value[k] * vector[offset + index[k]];
    }
    return sum;
  }
}
