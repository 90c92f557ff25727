package org.trapeze.structure;

import static org.trapeze.structure.EliminationTree.NONE;

/** A binary heap of vertices with the greatest gain on top. */
final class GainHeap {
  private final int[] vertexAt;
  private final int[] gainAt;
  private final int[] placeOf;
  private int size;

  GainHeap(int vertices) {
    vertexAt = new int[vertices];
    gainAt = new int[vertices];
    placeOf = EliminationTree.filled(vertices);
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    while (size > 0) {
      placeOf[vertexAt[--size]] = NONE;
    }
  }

  void add(int vertex, int gain) {
    rise(size++, vertex, gain);
  }

  /** Raises the gain of a vertex, if it is present. */
  void raise(int vertex, int by) {
    int place = placeOf[vertex];
    if (place != NONE) {
      rise(place, vertex, gainAt[place] + by);
    }
  }

  /** Removes and returns a vertex of greatest gain. */
  int poll() {
    int top = vertexAt[0];
    int vertex = vertexAt[--size];
    int gain = gainAt[size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && gainAt[child + 1] > gainAt[child] ? 1 : 0;
      if (gainAt[child] <= gain) {
        break;
      }
      put(place, vertexAt[child], gainAt[child]);
      place = child;
    }
    put(place, vertex, gain);
    placeOf[top] = NONE;
    return top;
  }

  private void rise(int from, int vertex, int gain) {
    int place = from;
    while (place > 0 && gainAt[(place - 1) / 2] < gain) {
      int above = (place - 1) / 2;
      put(place, vertexAt[above], gainAt[above]);
      place = above;
    }
    put(place, vertex, gain);
  }

  private void put(int place, int vertex, int gain) {
    vertexAt[place] = vertex;
    gainAt[place] = gain;
    placeOf[vertex] = place;
  }
}
