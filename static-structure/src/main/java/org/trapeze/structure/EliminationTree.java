package org.trapeze.structure;

import java.util.Arrays;

/**
 * The postordered elimination tree of AA' under a row ordering, with the entries in each row of R.
 *
 * <p>AA' is never formed. A column of A is a clique, and the star from its first pivot to its other
 * rows fills in to the same factor, so everything here costs nearly O(entries of A). The tree is
 * Liu's (1990); the counts are those of Gilbert, Ng and Peyton (1994).
 */
final class EliminationTree {
  static final int NONE = -1;

  /** The row of A at each pivot. */
  final int[] order;

  final int[] parent;

  /** Entries in each row of R, the diagonal included. */
  final int[] count;

  /** The later pivots that the stars join to pivot k: {@code starStart[k]} onwards. */
  final int[] starStart;

  final int[] star;

  EliminationTree(SparseMatrix a, int[] givenOrder) {
    int size = a.rows();
    Stars given = Stars.of(a, inverse(givenOrder));
    int[] givenParent = parents(given.transpose());
    int[] post = postorder(givenParent);
    int[] renamed = inverse(post);
    order = new int[size];
    parent = new int[size];
    for (int pivot = 0; pivot < size; pivot++) {
      order[pivot] = givenOrder[post[pivot]];
      int above = givenParent[post[pivot]];
      parent[pivot] = above == NONE ? NONE : renamed[above];
    }
    Stars stars = given.renamed(post, renamed);
    starStart = stars.start;
    star = stars.member;
    count = counts();
  }

  /** Returns the floating-point operations of one Cholesky factorization. */
  double flops() {
    double flops = 0;
    for (int entries : count) {
      flops += (double) entries * entries;
    }
    return flops;
  }

  /** Inverts a permutation, and refuses anything else. */
  static int[] inverse(int[] permutation) {
    int[] inverse = filled(permutation.length);
    for (int k = 0; k < permutation.length; k++) {
      int index = permutation[k];
      if (index < 0 || index >= inverse.length || inverse[index] != NONE) {
        throw new IllegalArgumentException(
            "the order is not a permutation: position " + k + " holds " + index);
      }
      inverse[index] = k;
    }
    return inverse;
  }

  static int[] filled(int size) {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }

  private static int[] parents(Stars earlier) {
    int size = earlier.start.length - 1;
    int[] parent = filled(size);
    int[] ancestor = filled(size);
    for (int pivot = 0; pivot < size; pivot++) {
      for (int entry = earlier.start[pivot]; entry < earlier.start[pivot + 1]; entry++) {
        int node = earlier.member[entry];
        while (node != NONE && node != pivot) {
          int next = ancestor[node];
          ancestor[node] = pivot;
          if (next == NONE) {
            parent[node] = pivot;
          }
          node = next;
        }
      }
    }
    return parent;
  }

  /** Children keep their order, so the last one eliminated stays next to its parent. */
  private static int[] postorder(int[] parent) {
    int size = parent.length;
    int[] subtree = new int[size];
    for (int node = 0; node < size; node++) {
      subtree[node]++;
      if (parent[node] != NONE) {
        subtree[parent[node]] += subtree[node];
      }
    }
    int[] post = new int[size];
    int[] nextFree = new int[size];
    int nextRoot = size - 1;
    for (int node = size - 1; node >= 0; node--) {
      int place;
      if (parent[node] == NONE) {
        place = nextRoot;
        nextRoot -= subtree[node];
      } else {
        place = nextFree[parent[node]];
        nextFree[parent[node]] -= subtree[node];
      }
      post[place] = node;
      nextFree[node] = place - 1;
    }
    return post;
  }

  /**
   * Column i of R is a subtree with root i. Putting +1 on its leaves, -1 on the common ancestor of
   * consecutive leaves and -1 above its root makes the sum over any node's descendants 1 exactly
   * when the node is in that subtree.
   */
  private int[] counts() {
    int size = parent.length;
    int[] weight = new int[size];
    int[] firstDescendant = filled(size);
    for (int node = 0; node < size; node++) {
      if (firstDescendant[node] == NONE) {
        firstDescendant[node] = node;
        weight[node]++;
      }
      if (parent[node] != NONE) {
        weight[parent[node]]--;
        if (firstDescendant[parent[node]] == NONE) {
          firstDescendant[parent[node]] = firstDescendant[node];
        }
      }
    }
    int[] lastSeen = filled(size);
    int[] lastLeaf = filled(size);
    int[] merged = filled(size);
    for (int node = 0; node < size; node++) {
      for (int entry = starStart[node]; entry < starStart[node + 1]; entry++) {
        int column = star[entry];
        if (lastSeen[column] < firstDescendant[node]) {
          weight[node]++;
          if (lastLeaf[column] != NONE) {
            weight[representative(merged, lastLeaf[column])]--;
          }
          lastLeaf[column] = node;
        }
        lastSeen[column] = node;
      }
      merged[node] = parent[node];
    }
    for (int node = 0; node < size; node++) {
      if (parent[node] != NONE) {
        weight[parent[node]] += weight[node];
      }
    }
    return weight;
  }

  private static int representative(int[] merged, int from) {
    int root = from;
    while (merged[root] != NONE) {
      root = merged[root];
    }
    int node = from;
    while (node != root) {
      int next = merged[node];
      merged[node] = root;
      node = next;
    }
    return root;
  }

  /** Lists of pivots, one list for each pivot, without repeats. */
  private static final class Stars {
    final int[] start;
    final int[] member;

    Stars(int[] start, int[] member) {
      this.start = start;
      this.member = member;
    }

    static Stars of(SparseMatrix a, int[] position) {
      int size = a.rows();
      int[] firstColumn = filled(size);
      int[] nextColumn = new int[a.columns()];
      for (int column = 0; column < a.columns(); column++) {
        int first = size;
        for (int entry = a.start(column); entry < a.end(column); entry++) {
          first = Math.min(first, position[a.row(entry)]);
        }
        if (first < size) {
          nextColumn[column] = firstColumn[first];
          firstColumn[first] = column;
        }
      }
      int[] start = new int[size + 1];
      int[] member = new int[a.entries()];
      int[] seenFrom = filled(size);
      int used = 0;
      for (int pivot = 0; pivot < size; pivot++) {
        seenFrom[pivot] = pivot;
        for (int column = firstColumn[pivot]; column != NONE; column = nextColumn[column]) {
          for (int entry = a.start(column); entry < a.end(column); entry++) {
            int other = position[a.row(entry)];
            if (seenFrom[other] != pivot) {
              seenFrom[other] = pivot;
              member[used++] = other;
            }
          }
        }
        start[pivot + 1] = used;
      }
      return new Stars(start, member);
    }

    Stars transpose() {
      int size = start.length - 1;
      int[] newStart = new int[size + 1];
      for (int entry = 0; entry < start[size]; entry++) {
        newStart[member[entry] + 1]++;
      }
      for (int pivot = 0; pivot < size; pivot++) {
        newStart[pivot + 1] += newStart[pivot];
      }
      int[] next = newStart.clone();
      int[] newMember = new int[start[size]];
      for (int pivot = 0; pivot < size; pivot++) {
        for (int entry = start[pivot]; entry < start[pivot + 1]; entry++) {
          newMember[next[member[entry]]++] = pivot;
        }
      }
      return new Stars(newStart, newMember);
    }

    /** A postorder keeps a star's centre first, since its other members are all its ancestors. */
    Stars renamed(int[] oldName, int[] newName) {
      int size = start.length - 1;
      int[] newStart = new int[size + 1];
      int[] newMember = new int[start[size]];
      int used = 0;
      for (int pivot = 0; pivot < size; pivot++) {
        for (int entry = start[oldName[pivot]]; entry < start[oldName[pivot] + 1]; entry++) {
          newMember[used++] = newName[member[entry]];
        }
        newStart[pivot + 1] = used;
      }
      return new Stars(newStart, newMember);
    }
  }
}
