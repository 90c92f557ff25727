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

  private final QuotientGraph graph;
  private final Score score;
  private final int[] stage;
  private final int[] key;
  private final Buckets queue;
  private final Runnable checkpoint;
  private long nextCheck;

  private MinimumDegree(QuotientGraph graph, Score score, int[] stage, Runnable checkpoint) {
    this.graph = graph;
    this.score = score;
    this.stage = stage;
    this.checkpoint = checkpoint;
    key = new int[stage.length];
    for (int row = 0; row < key.length; row++) {
      key[row] = key(row, 0);
    }
    queue = new Buckets(stage.length, 2 * stage.length + 1);
  }

  /** Returns the row at each pivot. */
  static int[] order(RowGraph rows, Score score, Runnable checkpoint) {
    return order(rows, score, new int[rows.edges.size], checkpoint);
  }

  /**
   * Orders the rows stage by stage, from stage 0 up (Liu, 1989). A row goes before its stage only
   * where that adds no fill, and after it only if it is dense.
   */
  static int[] order(RowGraph rows, Score score, int[] stage, Runnable checkpoint) {
    Graph edges = rows.edges;
    int dense = denseDegree(edges);
    int[] weight = new int[edges.size];
    int lastStage = 0;
    for (int row = 0; row < edges.size; row++) {
      weight[row] = edges.degree(row) > dense ? 0 : 1;
      lastStage = Math.max(lastStage, stage[row]);
    }
    QuotientGraph graph = new QuotientGraph(rows, weight, stage);
    MinimumDegree greedy = new MinimumDegree(graph, score, stage, checkpoint);
    for (int current = 0; current <= lastStage; current++) {
      greedy.eliminateStage(current);
    }
    appendDense(edges, dense, graph.order, graph.eliminated);
    return graph.order;
  }

  /** Returns the degree above which a row would make elimination take quadratic time. */
  static int denseDegree(Graph edges) {
    return (int) Math.max(16, DENSE * Math.sqrt(edges.size));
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
      graph.eliminate(queue.poll());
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
