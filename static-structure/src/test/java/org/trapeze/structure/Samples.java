package org.trapeze.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Patterns for tests, given as the rows of each column. */
final class Samples {
  static final Runnable UNCHECKED = () -> {};

  private Samples() {}

  static SparseMatrix of(int rows, List<int[]> columns) {
    int[] start = new int[columns.size() + 1];
    for (int column = 0; column < columns.size(); column++) {
      start[column + 1] = start[column] + columns.get(column).length;
    }
    int[] row = columns.stream().flatMapToInt(IntStream::of).toArray();
    double[] ones = new double[row.length];
    Arrays.fill(ones, 1);
    return SparseMatrix.fromColumns(rows, columns.size(), start, row, ones);
  }

  /** Any shape, with empty rows and columns, and at times twin rows, a hub or long columns. */
  static SparseMatrix random(Random random, int mostRows) {
    int rows = random.nextInt(mostRows + 1);
    int band = 1 + random.nextInt(rows + 1);
    boolean hub = random.nextInt(4) == 0;
    boolean twins = random.nextInt(4) == 0;
    List<int[]> columns = new ArrayList<>();
    for (int left = rows == 0 ? 0 : random.nextInt(3 * rows); left > 0; left--) {
      int first = random.nextInt(rows);
      int length = random.nextInt(random.nextInt(80) == 0 ? rows : 4);
      IntStream members = random.ints(length, first, Math.min(rows, first + band));
      members = twins ? members.flatMap(row -> IntStream.of(row, row ^ 1)) : members;
      members = hub ? IntStream.concat(members, IntStream.of(0)) : members;
      columns.add(members.filter(row -> row < rows).toArray());
    }
    return of(rows, columns);
  }

  /** The edges of a grid with the same side in each dimension. */
  static List<int[]> gridEdges(int side, int dimensions) {
    int rows = (int) Math.pow(side, dimensions);
    List<int[]> edges = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      for (int stride = 1; stride < rows; stride *= side) {
        if (row / stride % side < side - 1) {
          edges.add(new int[] {row, row + stride});
        }
      }
    }
    return edges;
  }

  static SparseMatrix grid(int side, int dimensions) {
    return of((int) Math.pow(side, dimensions), gridEdges(side, dimensions));
  }

  static int[] permutation(Random random, int size) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(Integer::intValue).toArray();
  }
}
