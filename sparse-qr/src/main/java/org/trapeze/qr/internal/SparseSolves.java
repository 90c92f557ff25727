package org.trapeze.qr.internal;

import java.util.Arrays;

/**
 * Solves with R' and R that visit only the supernodes where the result can be nonzero.
 *
 * <p>A forward solve follows the paths from its nonzeros to the root. A back solve visits a
 * supernode only if its right-hand side, or a finished entry in its pattern, is nonzero. Entries
 * that should cancel leave rounding noise, which would spread to the whole tree, so results below
 * {@link #NOISE} times the largest right-hand side are set to zero. Nothing is allocated.
 */
public final class SparseSolves {
  static final double NOISE = 1e-14;

  /** A row is read through a list when the vector has this many times fewer nonzeros. */
  private static final int SPARSE_RATIO = 6;

  private final Triangle r;

  /** One bit for each supernode still to visit; all clear between calls. */
  private final long[] pending;

  /** For each column, the other supernodes that hold it, as words and masks of {@link #pending}. */
  private final int[] userStart;

  private final int[] userWord;
  private final long[] userMask;

  private final double[] gatheredU;
  private final double[] gatheredV;
  private final double[] gatheredW;
  private final int[] listed;
  private final double[] sums = new double[Kernels.LANES];
  private final boolean[] nothingKnown;
  private double noiseU;
  private double noiseV;
  private double noiseW;

  /** Prepares the solves of a factor. */
  public SparseSolves(Triangle r) {
    this.r = r;
    pending = new long[(r.pattern.length + 63) / 64];
    userStart = new int[r.size + 1];
    int[] lastWord = new int[r.size];
    Arrays.fill(lastWord, -1);
    for (int node = 0; node < r.pattern.length; node++) {
      for (int k = r.beyond(node) - 1; k >= 0; k--) {
        int column = r.pattern[node][k];
        userStart[column + 1] += lastWord[column] == node >> 6 ? 0 : 1;
        lastWord[column] = node >> 6;
      }
    }
    for (int column = 0; column < r.size; column++) {
      userStart[column + 1] += userStart[column];
    }
    userWord = new int[userStart[r.size]];
    userMask = new long[userWord.length];
    int[] next = userStart.clone();
    for (int node = 0; node < r.pattern.length; node++) {
      for (int k = r.beyond(node) - 1; k >= 0; k--) {
        int column = r.pattern[node][k];
        if (next[column] == userStart[column] || userWord[next[column] - 1] != node >> 6) {
          userWord[next[column]++] = node >> 6;
        }
        userMask[next[column] - 1] |= 1L << node;
      }
    }
    gatheredU = new double[r.width];
    gatheredV = new double[r.width];
    gatheredW = new double[r.width];
    listed = new int[r.width + 1];
    nothingKnown = new boolean[r.size];
  }

  /** Marks the supernodes of a vector's entries, empties its list and returns its noise level. */
  private double enter(SparseVector x) {
    double largest = 0;
    for (int k = 0; k < x.count; k++) {
      int pivot = x.index[k];
      int node = r.supernodeOf[pivot];
      pending[node >> 6] |= 1L << node;
      double size = Math.abs(x.value[pivot]);
      largest = size > largest ? size : largest;
    }
    x.count = 0;
    return NOISE * largest;
  }

  /**
   * Overwrites x with the solution of R'p = x, listed in ascending order.
   *
   * @return the size below which entries were taken for noise
   */
  public double forward(SparseVector x) {
    double noise = enter(x);
    for (int word = 0; word < pending.length; word++) {
      while (pending[word] != 0) {
        int node = word * 64 + Long.numberOfTrailingZeros(pending[word]);
        pending[word] &= pending[word] - 1;
        if (r.forward(node, r.first[node], x.value, noise)) {
          listNonzeros(node, x);
        }
        int parent = r.parent[node];
        if (parent >= 0) {
          pending[parent >> 6] |= 1L << parent;
        }
      }
    }
    return noise;
  }

  private void listNonzeros(int node, SparseVector x) {
    int count = x.count;
    for (int pivot = r.first[node]; pivot < r.first[node + 1]; pivot++) {
      x.index[count] = pivot;
      count += x.value[pivot] != 0 ? 1 : 0;
    }
    x.count = count;
  }

  /** Overwrites x with the solution of Rz = x. */
  public void backward(SparseVector x) {
    backward(x, nothingKnown);
  }

  /** Overwrites x with the solution of Rz = x, given some places where z is known to be zero. */
  public void backward(SparseVector x, boolean[] zero) {
    noiseU = enter(x);
    for (int word = pending.length - 1; word >= 0; word--) {
      while (pending[word] != 0) {
        int node = takeHighest(word);
        if (r.first[node + 1] - r.first[node] >= Triangle.GATHER_ROWS) {
          backGathered(node, x, zero);
        } else {
          backIndexed(node, x, zero);
        }
      }
    }
  }

  private int takeHighest(int word) {
    int bit = 63 - Long.numberOfLeadingZeros(pending[word]);
    pending[word] ^= 1L << bit;
    return word * 64 + bit;
  }

  private void backIndexed(int node, SparseVector x, boolean[] zero) {
    for (int pivot = r.first[node + 1] - 1; pivot >= r.first[node]; pivot--) {
      if (zero[pivot]) {
        x.value[pivot] = 0;
      } else if (finish(
          pivot, Triangle.indexedDot(r.rows[pivot], r.pattern[node], x.value), x, noiseU)) {
        markUsers(pivot);
      }
    }
  }

  private void backGathered(int node, SparseVector x, boolean[] zero) {
    int known = r.beyond(node);
    int[] columns = r.pattern[node];
    double[] work = gatheredU;
    int nonzeros = 0;
    for (int k = 0; k < known; k++) {
      work[k] = x.value[columns[k]];
      listed[nonzeros] = k;
      nonzeros += work[k] != 0 ? 1 : 0;
    }
    for (int pivot = r.first[node + 1] - 1; pivot >= r.first[node]; pivot--, known++) {
      if (zero[pivot]) {
        x.value[pivot] = 0;
      } else {
        double[] row = r.rows[pivot];
        double sum =
            nonzeros * SPARSE_RATIO < known
                ? listedDot(row, work, nonzeros)
                : Kernels.dot(row, work, known, sums);
        if (finish(pivot, sum, x, noiseU)) {
          markUsers(pivot);
          listed[nonzeros++] = known;
        }
      }
      work[known] = x.value[pivot];
    }
  }

  private double listedDot(double[] row, double[] work, int nonzeros) {
    double sum = 0;
    for (int k = 0; k < nonzeros; k++) {
      sum += row[listed[k]] * work[listed[k]];
    }
    return sum;
  }

  /** Stores one entry of the result and returns whether it is nonzero. */
  private boolean finish(int pivot, double sum, SparseVector x, double noise) {
    double result = (x.value[pivot] - sum) * r.reciprocal[pivot];
    if (Math.abs(result) <= noise) {
      x.value[pivot] = 0;
      return false;
    }
    x.value[pivot] = result;
    x.index[x.count++] = pivot;
    return true;
  }

  private void markUsers(int column) {
    for (int user = userStart[column]; user < userStart[column + 1]; user++) {
      pending[userWord[user]] |= userMask[user];
    }
  }

  /** Solves Rz = x for three vectors in one pass over R. */
  public void backward(SparseVector u, SparseVector v, SparseVector w) {
    noiseU = enter(u);
    noiseV = enter(v);
    noiseW = enter(w);
    for (int word = pending.length - 1; word >= 0; word--) {
      while (pending[word] != 0) {
        int node = takeHighest(word);
        if (r.first[node + 1] - r.first[node] >= Triangle.GATHER_ROWS) {
          backGathered(node, u, v, w);
        } else {
          for (int pivot = r.first[node + 1] - 1; pivot >= r.first[node]; pivot--) {
            indexedDots(r.rows[pivot], r.pattern[node], u.value, v.value, w.value);
            finishAll(pivot, u, v, w);
          }
        }
      }
    }
  }

  private void indexedDots(double[] row, int[] columns, double[] u, double[] v, double[] w) {
    double withU = 0;
    double withV = 0;
    double withW = 0;
    for (int k = 0; k < row.length - 1; k++) {
      int column = columns[k];
      withU += row[k] * u[column];
      withV += row[k] * v[column];
      withW += row[k] * w[column];
    }
    sums[0] = withU;
    sums[1] = withV;
    sums[2] = withW;
  }

  private void backGathered(int node, SparseVector u, SparseVector v, SparseVector w) {
    int known = r.beyond(node);
    int[] columns = r.pattern[node];
    int nonzeros = 0;
    for (int k = 0; k < known; k++) {
      listed[nonzeros] = k;
      nonzeros += gather(k, columns[k], u, v, w) != 0 ? 1 : 0;
    }
    for (int pivot = r.first[node + 1] - 1; pivot >= r.first[node]; pivot--, known++) {
      double[] row = r.rows[pivot];
      if (nonzeros * SPARSE_RATIO < known) {
        listedDots(row, nonzeros);
      } else {
        Kernels.dot3(row, gatheredU, gatheredV, gatheredW, known, sums);
      }
      if (finishAll(pivot, u, v, w)) {
        listed[nonzeros++] = known;
      }
      gather(known, pivot, u, v, w);
    }
  }

  private double gather(int place, int column, SparseVector u, SparseVector v, SparseVector w) {
    gatheredU[place] = u.value[column];
    gatheredV[place] = v.value[column];
    gatheredW[place] = w.value[column];
    return Math.abs(gatheredU[place]) + Math.abs(gatheredV[place]) + Math.abs(gatheredW[place]);
  }

  private void listedDots(double[] row, int nonzeros) {
    double withU = 0;
    double withV = 0;
    double withW = 0;
    for (int k = 0; k < nonzeros; k++) {
      int place = listed[k];
      withU += row[place] * gatheredU[place];
      withV += row[place] * gatheredV[place];
      withW += row[place] * gatheredW[place];
    }
    sums[0] = withU;
    sums[1] = withV;
    sums[2] = withW;
  }

  private boolean finishAll(int pivot, SparseVector u, SparseVector v, SparseVector w) {
    boolean any = finish(pivot, sums[0], u, noiseU);
    any |= finish(pivot, sums[1], v, noiseV);
    any |= finish(pivot, sums[2], w, noiseW);
    if (any) {
      markUsers(pivot);
    }
    return any;
  }
}
