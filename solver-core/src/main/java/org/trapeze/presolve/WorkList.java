package org.trapeze.presolve;

/** A queue of indices that holds each at most once. */
final class WorkList {
  private final int[] ring;
  private final boolean[] held;
  private int head;
  private int size;

  WorkList(int capacity) {
    ring = new int[capacity];
    held = new boolean[capacity];
  }

  int size() {
    return size;
  }

  void add(int index) {
    if (!held[index]) {
      held[index] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = index;
    }
  }

  int take() {
    int index = ring[head];
    head = head + 1 < ring.length ? head + 1 : 0;
    size--;
    held[index] = false;
    return index;
  }
}
