package org.trapeze.structure;

import static org.trapeze.structure.EliminationTree.NONE;

import java.util.Arrays;

/**
 * A graph under elimination, with the approximate degrees of Amestoy, Davis and Duff (1996).
 *
 * <p>A <em>variable</em> stands for rows that have the same neighbours and are not yet eliminated.
 * An <em>element</em> is a clique of variables: an eliminated pivot, or a long column of A. Each
 * has one list in a shared pool. A variable lists its elements, then the variables that it meets in
 * no element; an element lists its variables. Lists drop dead members when they are next read.
 */
final class QuotientGraph {
  private static final long DEAD = 0;

  /** The rows that a variable stands for; 0 once it is eliminated, merged or left out. */
  final int[] weight;

  /** For a variable, a bound on the weight of its neighbours; for an element, its own weight. */
  final int[] degree;

  /** The variables of the latest element. */
  final int[] front;

  int frontSize;
  int frontWeight;

  /** The rows eliminated so far. */
  final int[] order;

  int eliminated;

  /** List entries read so far. */
  long work;

  private final int[] stage;
  private final int[] pool;
  private int poolUsed;
  private final int[] start;
  private final int[] length;
  private final int[] elements;

  /** The weight of a variable, but 0 while it is in the front. */
  private final int[] visible;

  /** For an element that meets the front, {@link #stamp} plus its weight outside the front. */
  private final long[] outside;

  private long stamp = DEAD + 1;
  private int remaining;

  /** The rows of a variable form a ring. */
  private final int[] nextRow;

  private final int[] hash;
  private final int[] hashHead;
  private final int[] hashNext;
  private final int[] seenBy;
  private int comparisons;

  /**
   * Starts from the rows of weight 1, and leaves out those of weight 0. Variables merge only within
   * a stage.
   */
  QuotientGraph(RowGraph graph, int[] weight, int[] stage) {
    int rows = weight.length;
    int nodes = rows + graph.cliques.length;
    this.weight = weight;
    this.stage = stage;
    visible = weight.clone();
    degree = new int[nodes];
    front = new int[rows];
    order = new int[rows];
    start = new int[nodes];
    length = new int[nodes];
    elements = new int[rows];
    outside = new long[nodes];
    Arrays.fill(outside, stamp++);
    nextRow = new int[rows];
    hash = new int[rows];
    hashHead = EliminationTree.filled(2 * Integer.highestOneBit(Math.max(rows, 1)));
    hashNext = new int[rows];
    seenBy = new int[nodes];
    long entries = graph.edges.entries() + 2 * countCliques(graph);
    pool = new int[Math.toIntExact(entries + entries / 4 + 2L * rows)];
    for (int row = 0; row < rows; row++) {
      nextRow[row] = row;
      remaining += weight[row];
      loadVariable(graph.edges, row);
    }
    for (int k = 0; k < graph.cliques.length; k++) {
      loadClique(graph.matrix, graph.cliques[k], rows + k);
    }
  }

  private long countCliques(RowGraph graph) {
    long entries = 0;
    for (int column : graph.cliques) {
      for (int entry = graph.matrix.start(column); entry < graph.matrix.end(column); entry++) {
        elements[graph.matrix.row(entry)]++;
        entries++;
      }
    }
    return entries;
  }

  /** Leaves room for the variable's cliques, which {@link #loadClique} fills. */
  private void loadVariable(Graph edges, int row) {
    if (weight[row] == 0) {
      return;
    }
    start[row] = poolUsed;
    int used = poolUsed + elements[row];
    for (int entry = edges.start[row], end = edges.start[row + 1]; entry < end; entry++) {
      int other = edges.adjacent[entry];
      pool[used] = other;
      used += weight[other];
    }
    length[row] = used - poolUsed;
    degree[row] = length[row] - elements[row];
    elements[row] = 0;
    poolUsed = used;
  }

  private void loadClique(SparseMatrix a, int column, int element) {
    start[element] = poolUsed;
    for (int entry = a.start(column); entry < a.end(column); entry++) {
      if (weight[a.row(entry)] > 0) {
        pool[poolUsed++] = a.row(entry);
      }
    }
    length[element] = poolUsed - start[element];
    degree[element] = length[element];
    for (int place = start[element]; place < poolUsed; place++) {
      int row = pool[place];
      pool[start[row] + elements[row]++] = element;
      degree[row] = Math.min(remaining - 1, degree[row] + degree[element] - 1);
    }
  }

  /**
   * Turns a variable into an element. Afterwards {@link #front} holds every variable that changed;
   * those that were eliminated with the pivot or merged have weight 0.
   */
  void eliminate(int pivot) {
    emit(pivot);
    gatherFront(pivot);
    for (int k = 0; k < frontSize; k++) {
      measureElements(front[k]);
    }
    for (int k = 0; k < frontSize; k++) {
      update(front[k], pivot);
    }
    for (int k = 0; k < frontSize; k++) {
      mergeBucketOf(front[k]);
    }
    storeFront(pivot);
    stamp += weight.length + 1;
  }

  private void emit(int variable) {
    int row = variable;
    do {
      order[eliminated++] = row;
      row = nextRow[row];
    } while (row != variable);
    remaining -= weight[variable];
    weight[variable] = 0;
    visible[variable] = 0;
  }

  /** The front is the union of the pivot's variables and elements; it absorbs those elements. */
  private void gatherFront(int pivot) {
    frontSize = 0;
    frontWeight = 0;
    int firstVariable = start[pivot] + elements[pivot];
    for (int place = start[pivot]; place < firstVariable; place++) {
      int element = pool[place];
      gather(start[element], start[element] + length[element]);
      absorb(element);
    }
    gather(firstVariable, start[pivot] + length[pivot]);
  }

  private void gather(int from, int to) {
    int size = frontSize;
    int total = frontWeight;
    for (int place = from; place < to; place++) {
      int variable = pool[place];
      if (visible[variable] > 0) {
        total += visible[variable];
        visible[variable] = 0;
        front[size++] = variable;
      }
    }
    frontSize = size;
    frontWeight = total;
  }

  private void absorb(int element) {
    outside[element] = DEAD;
    length[element] = 0;
  }

  /** Takes a variable of the front off the outside weight of each of its elements. */
  private void measureElements(int variable) {
    int own = weight[variable];
    long now = stamp;
    for (int place = start[variable], end = place + elements[variable]; place < end; place++) {
      int element = pool[place];
      long mark = outside[element];
      if (mark >= now) {
        outside[element] = mark - own;
      } else if (mark != DEAD) {
        outside[element] = now + degree[element] - own;
      }
    }
  }

  /**
   * Prunes the list of a variable of the front, adds the pivot to it, and bounds its degree outside
   * the front. With nothing outside, the variable is eliminated at no cost in fill.
   */
  private void update(int variable, int pivot) {
    int first = start[variable];
    int firstVariable = first + elements[variable];
    int end = first + length[variable];
    work += length[variable];
    int kept = first;
    long beyond = 0;
    int sum = 0;
    for (int place = first; place < firstVariable; place++) {
      int element = pool[place];
      long weightOutside = outside[element] - stamp;
      if (weightOutside > 0) {
        beyond += weightOutside;
        sum += element;
        pool[kept++] = element;
      } else if (weightOutside == 0) {
        absorb(element);
      }
    }
    int keptElements = kept;
    for (int place = firstVariable; place < end; place++) {
      int other = pool[place];
      int otherWeight = visible[other];
      int live = -otherWeight >> 31;
      pool[kept] = other;
      kept -= live;
      sum += other & live;
      beyond += otherWeight;
    }
    if (beyond == 0) {
      frontWeight -= weight[variable];
      length[variable] = 0;
      emit(variable);
      return;
    }
    // The pivot, or an element that it absorbed, has left the list, so there is room for one more.
    pool[kept] = pool[keptElements];
    pool[keptElements] = pool[first];
    pool[first] = pivot;
    elements[variable] = keptElements - first + 1;
    length[variable] = kept - first + 1;
    degree[variable] = (int) Math.min(degree[variable], beyond);
    hash[variable] = sum;
    hashNext[variable] = hashHead[bucket(variable)];
    hashHead[bucket(variable)] = variable;
  }

  private int bucket(int variable) {
    return hash[variable] & (hashHead.length - 1);
  }

  /** Merges the variables with equal lists among those that share a hash bucket with this one. */
  private void mergeBucketOf(int variable) {
    int first = hashHead[bucket(variable)];
    hashHead[bucket(variable)] = NONE;
    for (int keeper = first; keeper != NONE; keeper = hashNext[keeper]) {
      if (hashNext[keeper] != NONE) {
        mergeInto(keeper);
      }
    }
  }

  private void mergeInto(int keeper) {
    boolean marked = false;
    int before = keeper;
    for (int other = hashNext[keeper]; other != NONE; other = hashNext[other]) {
      boolean alike =
          hash[other] == hash[keeper]
              && length[other] == length[keeper]
              && stage[other] == stage[keeper];
      if (alike && !marked) {
        mark(keeper);
        marked = true;
      }
      if (alike && isAllMarked(other)) {
        merge(keeper, other);
        hashNext[before] = hashNext[other];
      } else {
        before = other;
      }
    }
  }

  private void mark(int variable) {
    if (++comparisons == Integer.MAX_VALUE) {
      Arrays.fill(seenBy, 0);
      comparisons = 1;
    }
    for (int place = start[variable], end = place + length[variable]; place < end; place++) {
      seenBy[pool[place]] = comparisons;
    }
  }

  private boolean isAllMarked(int variable) {
    for (int place = start[variable], end = place + length[variable]; place < end; place++) {
      if (seenBy[pool[place]] != comparisons) {
        return false;
      }
    }
    return true;
  }

  private void merge(int keeper, int other) {
    weight[keeper] += weight[other];
    weight[other] = 0;
    length[other] = 0;
    int after = nextRow[keeper];
    nextRow[keeper] = nextRow[other];
    nextRow[other] = after;
  }

  /** Makes the front the pivot's list, and completes the degrees of its variables. */
  private void storeFront(int pivot) {
    boolean inPlace = frontSize <= length[pivot];
    if (!inPlace) {
      length[pivot] = 0;
      if (poolUsed + frontSize > pool.length) {
        compact();
      }
      start[pivot] = poolUsed;
    }
    int used = start[pivot];
    for (int k = 0; k < frontSize; k++) {
      int variable = front[k];
      if (weight[variable] > 0) {
        visible[variable] = weight[variable];
        degree[variable] = Math.min(degree[variable] + frontWeight, remaining) - weight[variable];
        pool[used++] = variable;
      }
    }
    length[pivot] = used - start[pivot];
    degree[pivot] = frontWeight;
    poolUsed = inPlace ? poolUsed : used;
  }

  /** Closes the gaps in the pool. The live lists never outgrow the first ones. */
  private void compact() {
    int[] firstMember = new int[start.length];
    for (int node = 0; node < start.length; node++) {
      if (length[node] > 0) {
        firstMember[node] = pool[start[node]];
        pool[start[node]] = ~node;
      }
    }
    int used = 0;
    int place = 0;
    while (place < poolUsed) {
      if (pool[place] >= 0) {
        place++;
        continue;
      }
      int node = ~pool[place];
      pool[place] = firstMember[node];
      System.arraycopy(pool, place, pool, used, length[node]);
      start[node] = used;
      used += length[node];
      place += length[node];
    }
    poolUsed = used;
  }
}
