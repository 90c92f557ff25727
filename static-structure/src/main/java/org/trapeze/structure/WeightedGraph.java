package org.trapeze.structure;

import static org.trapeze.structure.EliminationTree.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A graph whose vertices stand for sets of rows, and whose edges for the edges between sets. */
final class WeightedGraph {
  final int size;
  final int[] start;
  final int[] adjacent;
  final int[] edgeWeight;
  final int[] weight;
  final int totalWeight;

  private WeightedGraph(int[] start, int[] adjacent, int[] edgeWeight, int[] weight) {
    size = weight.length;
    this.start = start;
    this.adjacent = adjacent;
    this.edgeWeight = edgeWeight;
    this.weight = weight;
    int total = 0;
    for (int each : weight) {
      total += each;
    }
    totalWeight = total;
  }

  /** Gives every vertex and edge of a graph the weight 1. */
  static WeightedGraph of(Graph graph) {
    return new WeightedGraph(graph.start, graph.adjacent, ones(graph.entries()), ones(graph.size));
  }

  private static int[] ones(int length) {
    int[] ones = new int[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  int entries() {
    return start[size];
  }

  int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  /** Returns the graph on some vertices, numbered by their place in the list. */
  WeightedGraph induced(int[] vertices) {
    int[] renamed = EliminationTree.filled(size);
    int[] newWeight = new int[vertices.length];
    int most = 0;
    for (int k = 0; k < vertices.length; k++) {
      renamed[vertices[k]] = k;
      newWeight[k] = weight[vertices[k]];
      most += degree(vertices[k]);
    }
    int[] newStart = new int[vertices.length + 1];
    int[] newAdjacent = new int[most];
    int[] newEdgeWeight = new int[most];
    int used = 0;
    for (int k = 0; k < vertices.length; k++) {
      for (int entry = start[vertices[k]], end = start[vertices[k] + 1]; entry < end; entry++) {
        int other = renamed[adjacent[entry]];
        newAdjacent[used] = other;
        newEdgeWeight[used] = edgeWeight[entry];
        used += ~other >>> 31;
      }
      newStart[k + 1] = used;
    }
    return new WeightedGraph(newStart, newAdjacent, newEdgeWeight, newWeight);
  }

  /** Merges the vertices of each group. Groups are numbered from 0, and none is empty. */
  WeightedGraph contracted(int[] group, int groups) {
    int[] first = EliminationTree.filled(groups);
    int[] next = new int[size];
    int[] newWeight = new int[groups];
    for (int vertex = size - 1; vertex >= 0; vertex--) {
      next[vertex] = first[group[vertex]];
      first[group[vertex]] = vertex;
      newWeight[group[vertex]] += weight[vertex];
    }
    int most = (int) Math.min(entries(), (long) groups * groups);
    int[] newStart = new int[groups + 1];
    int[] newAdjacent = new int[most + 1];
    int[] newEdgeWeight = new int[most + 1];
    int[] joined = new int[groups];
    int used = 0;
    for (int current = 0; current < groups; current++) {
      joined[current] = 1;
      for (int vertex = first[current]; vertex != NONE; vertex = next[vertex]) {
        used = collect(vertex, group, joined, newAdjacent, used);
      }
      joined[current] = 0;
      for (int entry = newStart[current]; entry < used; entry++) {
        newEdgeWeight[entry] = joined[newAdjacent[entry]];
        joined[newAdjacent[entry]] = 0;
      }
      newStart[current + 1] = used;
    }
    return new WeightedGraph(newStart, newAdjacent, newEdgeWeight, newWeight);
  }

  /** Adds a vertex's edges to the weight joined to each group, and lists the groups newly met. */
  private int collect(int vertex, int[] group, int[] joined, int[] met, int from) {
    int used = from;
    for (int entry = start[vertex], end = start[vertex + 1]; entry < end; entry++) {
      int other = group[adjacent[entry]];
      int before = joined[other];
      joined[other] = before + edgeWeight[entry];
      met[used] = other;
      used += (before - 1) >>> 31;
    }
    return used;
  }

  /** Returns the heavy ones among the connected pieces outside a separator, each ascending. */
  List<int[]> piecesHeavierThan(int limit, byte[] side) {
    boolean[] closed = new boolean[size];
    for (int vertex = 0; vertex < size; vertex++) {
      closed[vertex] = side[vertex] == Separator.MIDDLE;
    }
    List<int[]> pieces = new ArrayList<>();
    int[] queue = new int[size];
    for (int root = 0; root < size; root++) {
      int reached = closed[root] ? 0 : reach(root, closed, queue);
      int total = 0;
      for (int k = 0; k < reached; k++) {
        total += weight[queue[k]];
      }
      if (total > limit) {
        Arrays.sort(queue, 0, reached);
        pieces.add(Arrays.copyOf(queue, reached));
      }
    }
    return pieces;
  }

  /** Lists and closes the open vertices that a root reaches, and returns how many they are. */
  private int reach(int root, boolean[] closed, int[] queue) {
    closed[root] = true;
    queue[0] = root;
    int reached = 1;
    for (int head = 0; head < reached; head++) {
      for (int entry = start[queue[head]], end = start[queue[head] + 1]; entry < end; entry++) {
        if (!closed[adjacent[entry]]) {
          closed[adjacent[entry]] = true;
          queue[reached++] = adjacent[entry];
        }
      }
    }
    return reached;
  }

  /**
   * Groups the vertices that are adjacent and have the same other neighbours (Ashcraft, 1995), and
   * returns the number of groups. They are told by a 64-bit sum; a collision could cost only fill.
   */
  int twins(int[] group) {
    long[] token = new long[size];
    SplittableRandom random = new SplittableRandom(size);
    for (int vertex = 0; vertex < size; vertex++) {
      token[vertex] = random.nextLong();
    }
    long[] sum = new long[size];
    int groups = 0;
    for (int vertex = 0; vertex < size; vertex++) {
      long total = token[vertex];
      for (int entry = start[vertex]; entry < start[vertex + 1]; entry++) {
        total += token[adjacent[entry]];
      }
      sum[vertex] = total;
      int twin = NONE;
      for (int entry = start[vertex]; entry < start[vertex + 1] && twin == NONE; entry++) {
        twin = sum[adjacent[entry]] == total && adjacent[entry] < vertex ? adjacent[entry] : NONE;
      }
      group[vertex] = twin == NONE ? groups++ : group[twin];
    }
    return groups;
  }
}
