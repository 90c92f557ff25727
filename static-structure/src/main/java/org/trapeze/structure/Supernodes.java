package org.trapeze.structure;

import java.util.Arrays;

/**
 * Runs of consecutive rows of R that are stored with one pattern. A run absorbs the next one up the
 * tree while the zeros that this adds stay a small share (Ashcraft and Grimes, 1989).
 */
final class Supernodes {
  /** Every solve of an active-set step reads the stored zeros, so they are kept few. */
  private static final double ZERO_SHARE = 0.1;

  private Supernodes() {}

  /** Returns the first pivot of each supernode, and the number of pivots at the end. */
  static int[] partition(EliminationTree tree) {
    int size = tree.parent.length;
    int[] first = new int[size + 1];
    int supernodes = 0;
    long nonzeros = 0;
    int pivot = 0;
    while (pivot < size) {
      int end = pivot + 1;
      long runNonzeros = tree.count[pivot];
      while (end < size
          && tree.parent[end - 1] == end
          && tree.count[end - 1] == tree.count[end] + 1) {
        runNonzeros += tree.count[end++];
      }
      boolean joins = false;
      if (pivot > 0 && tree.parent[pivot - 1] == pivot) {
        long stored = stored(end - first[supernodes - 1], tree.count[end - 1] - 1);
        joins = (double) (stored - nonzeros - runNonzeros) <= ZERO_SHARE * (double) stored;
      }
      if (joins) {
        nonzeros += runNonzeros;
      } else {
        first[supernodes++] = pivot;
        nonzeros = runNonzeros;
      }
      pivot = end;
    }
    first[supernodes] = size;
    return Arrays.copyOf(first, supernodes + 1);
  }

  /** Entries of a trapezoid with the given rows, and the given columns beyond its triangle. */
  static long stored(long rows, long beyond) {
    return rows * (rows + 1) / 2 + rows * beyond;
  }

  /** Returns the ascending pattern of each supernode: its own pivots, then those beyond. */
  static int[][] patterns(EliminationTree tree, int[] first) {
    int supernodes = first.length - 1;
    int[][] patterns = new int[supernodes][];
    int[] seenBy = EliminationTree.filled(tree.parent.length);
    // Supernodes whose parent is still to come; in a postorder its children are the top ones.
    int[] waiting = new int[supernodes];
    int waitingCount = 0;
    for (int node = 0; node < supernodes; node++) {
      int end = first[node + 1];
      int[] pattern = new int[end - first[node] + tree.count[end - 1] - 1];
      int used = 0;
      for (int pivot = first[node]; pivot < end; pivot++) {
        seenBy[pivot] = node;
        pattern[used++] = pivot;
      }
      int from = tree.starStart[first[node]];
      used = merge(tree.star, from, tree.starStart[end], pattern, used, seenBy, node);
      while (waitingCount > 0 && tree.parent[first[waiting[waitingCount - 1] + 1] - 1] < end) {
        int child = waiting[--waitingCount];
        int own = first[child + 1] - first[child];
        used = merge(patterns[child], own, patterns[child].length, pattern, used, seenBy, node);
      }
      Arrays.sort(pattern, end - first[node], used);
      patterns[node] = pattern;
      if (tree.parent[end - 1] != EliminationTree.NONE) {
        waiting[waitingCount++] = node;
      }
    }
    return patterns;
  }

  private static int merge(
      int[] source, int from, int to, int[] pattern, int used, int[] seenBy, int node) {
    int size = used;
    for (int entry = from; entry < to; entry++) {
      if (seenBy[source[entry]] != node) {
        seenBy[source[entry]] = node;
        pattern[size++] = source[entry];
      }
    }
    return size;
  }
}
