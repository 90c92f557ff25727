package org.trapeze.structure;

/**
 * The pattern of a symmetric matrix without its diagonal: the neighbours of vertex v are {@code
 * adjacent[start[v]]} up to {@code adjacent[start[v + 1] - 1]}.
 */
final class Graph {
  final int size;
  final int[] start;
  final int[] adjacent;

  Graph(int size, int[] start, int[] adjacent) {
    this.size = size;
    this.start = start;
    this.adjacent = adjacent;
  }

  int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  /** Returns the length of all lists together, which is twice the number of edges. */
  int entries() {
    return start[size];
  }
}
