package org.trapeze.structure;

import java.util.Arrays;

/** Greedy elimination on a {@link QuotientGraph}, with dense rows last. */
final class MinimumDegree {
  /** What the next pivot has least of. */
  enum Score {
    /** Approximate degree (Amestoy, Davis and Duff, 1996). */
    DEGREE,
    /** Approximate fill for each row eliminated (Rothberg and Eisenstat, 1998). */
    MEAN_FILL
  }

  private static final long WORK_PER_CHECK = 1 << 20;
  private static final double DENSE = 10;

  private final Graph edges;
  private final int dense;
  private final QuotientGraph graph;
  private final Score score;
  private final int[] stage;
  private final int[] key;
  private final Buckets queue;
  private final Runnable checkpoint;
  private int denseRows;
  private long nextCheck;
  private double flopsBound;

  /**
   * Prepares to order the rows stage by stage, from stage 0 up (Liu, 1989). A row goes before its
   * stage only where that adds no fill, and after it only if its degree is above {@code dense}.
   */
  MinimumDegree(RowGraph rows, Score score, int dense, int[] stage, Runnable checkpoint) {
    edges = rows.edges;
    this.score = score;
    this.dense = dense;
    this.stage = stage;
    this.checkpoint = checkpoint;
    int[] weight = new int[edges.size];
    for (int row = 0; row < edges.size; row++) {
      weight[row] = edges.degree(row) > dense ? 0 : 1;
      denseRows += 1 - weight[row];
    }
    graph = new QuotientGraph(rows, weight, stage);
    key = new int[stage.length];
    for (int row = 0; row < key.length; row++) {
      // The other rows of a column are neighbours that already form a clique.
      key[row] = key(row, Math.min(rows.longestColumn[row] - 1, graph.degree[row]));
    }
    queue = new Buckets(stage.length, 2 * stage.length + 1);
  }

  /** Prepares to order all rows as one stage. */
  static MinimumDegree of(RowGraph rows, Score score, Runnable checkpoint) {
    return new MinimumDegree(
        rows, score, denseDegree(rows.edges), new int[rows.edges.size], checkpoint);
  }

  /** Returns the degree above which a row would make elimination take quadratic time. */
  private static int denseDegree(Graph edges) {
    return (int) Math.max(16, DENSE * Math.sqrt(edges.size));
  }

  /** Returns a higher limit, for a costly factor: a dense row is also far above the mean. */
  static int denseDegreeForMean(Graph edges) {
    return (int) Math.max(denseDegree(edges), DENSE * edges.entries() / Math.max(1, edges.size));
  }

  /** Runs the elimination, and returns the row at each pivot. */
  int[] order() {
    for (int current = 0; graph.eliminated + denseRows < edges.size; current++) {
      eliminateStage(current);
    }
    appendDense(edges, dense, graph.order, graph.eliminated);
    flopsBound += squaresUpTo(denseRows);
    return graph.order;
  }

  /** Returns the flops of {@link #order()}, as if the dense rows met every other. */
  double flopsBound() {
    return flopsBound;
  }

  private static double squaresUpTo(double last) {
    return last * (last + 1) * (2 * last + 1) / 6;
  }

  private static void appendDense(Graph edges, int dense, int[] order, int from) {
    long[] byDegree = new long[order.length - from];
    for (int row = 0, found = 0; found < byDegree.length; row++) {
      if (edges.degree(row) > dense) {
        byDegree[found++] = (long) edges.degree(row) << Integer.SIZE | row;
      }
    }
    Arrays.sort(byDegree);
    for (int k = 0; k < byDegree.length; k++) {
      order[from + k] = (int) byDegree[k];
    }
  }

  private void eliminateStage(int current) {
    for (int row = 0; row < stage.length; row++) {
      if (stage[row] == current && graph.weight[row] > 0) {
        queue.add(row, key[row]);
      }
    }
    while (!queue.isEmpty()) {
      int before = graph.eliminated;
      graph.eliminate(queue.poll());
      int beyond = graph.frontWeight + denseRows;
      flopsBound += squaresUpTo(beyond + graph.eliminated - before) - squaresUpTo(beyond);
      rescoreFront(current);
      if (graph.work >= nextCheck) {
        checkpoint.run();
        nextCheck = graph.work + WORK_PER_CHECK;
      }
    }
  }

  private void rescoreFront(int current) {
    for (int k = 0; k < graph.frontSize; k++) {
      int variable = graph.front[k];
      queue.remove(variable);
      if (graph.weight[variable] > 0) {
        key[variable] = key(variable, graph.frontWeight - graph.weight[variable]);
        if (stage[variable] == current) {
          queue.add(variable, key[variable]);
        }
      }
    }
  }

  /**
   * Scores a variable of which {@code joined} neighbours are known to form a clique. The root of
   * the fill is on the scale of a degree, so it needs no more buckets.
   */
  private int key(int variable, int joined) {
    int degree = graph.degree[variable];
    if (score == Score.DEGREE) {
      return degree;
    }
    double fill = (double) (degree - joined) * (degree + joined - 1);
    int w = Math.max(1, graph.weight[variable]);
    return (int) (2 * Math.sqrt(fill / Math.sqrt(w)));
  }
}
