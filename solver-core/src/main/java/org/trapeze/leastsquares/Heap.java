package org.trapeze.leastsquares;

/** Indices by ascending key, for when only the first few of many will be taken. */
final class Heap {
  private final int[] index;
  private final double[] key;
  private int size;

  Heap(int capacity) {
    index = new int[capacity];
    key = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int newIndex, double newKey) {
    int place = size++;
    while (place > 0 && key[(place - 1) / 2] > newKey) {
      place = fill(place, (place - 1) / 2);
    }
    index[place] = newIndex;
    key[place] = newKey;
  }

  /** Returns the least key, or infinity if there is none. */
  double leastKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : key[0];
  }

  /** Removes and returns the index with the least key. */
  int take() {
    int least = index[0];
    int place = 0;
    size--;
    for (int child = 1; child < size; child = 2 * place + 1) {
      int lesser = child + 1 < size && key[child + 1] < key[child] ? child + 1 : child;
      if (key[lesser] >= key[size]) {
        break;
      }
      place = fill(place, lesser);
    }
    fill(place, size);
    return least;
  }

  /** Fills a hole from another place, which becomes the hole. */
  private int fill(int hole, int from) {
    index[hole] = index[from];
    key[hole] = key[from];
    return from;
  }
}
