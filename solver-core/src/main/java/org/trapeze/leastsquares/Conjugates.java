package org.trapeze.leastsquares;

import java.util.ArrayList;
import java.util.List;
import org.trapeze.qr.internal.Kernels;

/**
 * The latest directions on one face, to which the next is made conjugate: its image under B is made
 * orthogonal to theirs. Exactly, the last alone would do, but a face with many tiny singular values
 * loses that at once, and then crawls. Storage grows only as far as a face needs it.
 */
final class Conjugates {
  /** The most directions that are kept, and the most numbers in all of them. */
  private static final int MOST = 100;

  private static final int MOST_NUMBERS = 1 << 22;

  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private final double[] curvatures;
  private int added;

  Conjugates(int rows, int columns) {
    curvatures = new double[Math.max(1, Math.min(MOST, MOST_NUMBERS / (1 + rows + columns)))];
  }

  void clear() {
    added = 0;
  }

  /** Keeps copies, in place of the oldest if there is no room. */
  void add(double[] direction, double[] image, double curvature) {
    int place = added++ % curvatures.length;
    if (place == directions.size()) {
      directions.add(new double[direction.length]);
      images.add(new double[image.length]);
    }
    System.arraycopy(direction, 0, directions.get(place), 0, direction.length);
    System.arraycopy(image, 0, images.get(place), 0, image.length);
    curvatures[place] = curvature;
  }

  /** Makes a direction and its image conjugate to those kept, and returns whether any are. */
  boolean project(IndexSet free, double[] direction, double[] image) {
    for (int place = 0; place < Math.min(added, curvatures.length); place++) {
      double multiple = -Matrices.dot(image, images.get(place)) / curvatures[place];
      Kernels.axpy(multiple, images.get(place), image, image.length);
      double[] earlier = directions.get(place);
      for (int k = 0; k < free.size; k++) {
        direction[free.member[k]] += multiple * earlier[free.member[k]];
      }
    }
    return added > 0;
  }
}
