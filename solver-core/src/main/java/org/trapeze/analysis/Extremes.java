package org.trapeze.analysis;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The smallest and largest sizes among the finite nonzeros of a list, and where they are. */
public final class Extremes {
  /** Both are 0 if there is no finite nonzero. */
  public final double smallest;

  public final double largest;
  final String smallestPlace;
  final String largestPlace;

  Extremes(int length, IntToDoubleFunction number, IntFunction<String> place) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    int leastAt = -1;
    int mostAt = -1;
    for (int k = 0; k < length; k++) {
      double size = Math.abs(number.applyAsDouble(k));
      if (size > 0 && size < least) {
        least = size;
        leastAt = k;
      }
      if (size > most && size < Double.POSITIVE_INFINITY) {
        most = size;
        mostAt = k;
      }
    }
    smallest = leastAt < 0 ? 0 : least;
    largest = most;
    smallestPlace = leastAt < 0 ? "" : place.apply(leastAt);
    largestPlace = mostAt < 0 ? "" : place.apply(mostAt);
  }

  double spread() {
    return largest == 0 ? 1 : largest / smallest;
  }
}
