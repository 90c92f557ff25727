package org.trapeze.structure;

import static org.trapeze.structure.EliminationTree.NONE;

/** A priority queue of items with small whole keys. Among equal keys, the latest comes first. */
final class Buckets {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] keyOf;
  private int least;
  private int size;

  Buckets(int items, int keys) {
    head = EliminationTree.filled(keys);
    next = new int[items];
    previous = new int[items];
    keyOf = EliminationTree.filled(items);
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds an absent item; a key beyond the last counts as the last. */
  void add(int item, int wantedKey) {
    int key = Math.min(wantedKey, head.length - 1);
    int first = head[key];
    next[item] = first;
    previous[item] = NONE;
    if (first != NONE) {
      previous[first] = item;
    }
    head[key] = item;
    keyOf[item] = key;
    least = size++ == 0 ? key : Math.min(least, key);
  }

  /** Removes an item if it is present. */
  void remove(int item) {
    if (keyOf[item] == NONE) {
      return;
    }
    int after = next[item];
    int before = previous[item];
    if (after != NONE) {
      previous[after] = before;
    }
    if (before == NONE) {
      head[keyOf[item]] = after;
    } else {
      next[before] = after;
    }
    keyOf[item] = NONE;
    size--;
  }

  /** Removes and returns an item of least key. */
  int poll() {
    while (head[least] == NONE) {
      least++;
    }
    int item = head[least];
    remove(item);
    return item;
  }
}
