package org.trapeze.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.harness.Formats;
import org.trapeze.qr.internal.Cholesky;
import org.trapeze.qr.internal.Columns;
import org.trapeze.qr.internal.Triangle;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The rate of the factorization of AA' + I, forming the product included, on one thread. */
@Command(
    name = "cholesky",
    description = "Gflop/s of the Cholesky factorization, beside NumPy's dgemm.")
final class CholeskySuite extends Suite {
  private static final double PIVOT_TOLERANCE = 1e-14;
  private static final double RESIDUAL_TOLERANCE = 1e-10;

  @Option(
      names = "--models",
      split = ",",
      paramLabel = "NAME",
      description = "From Netlib or the large set.")
  List<String> models = List.of("qap15");

  @Option(names = "--repeats", paramLabel = "N", description = "Keep the least time of N.")
  int repeats = 8;

  @Override
  void run() throws IOException, InterruptedException {
    require(repeats > 0, "--repeats must be positive");
    List<Instance> instances = Instance.named(data, models);
    double dgemm = Processes.python("dgemm", Integer.toString(repeats)).figure("flops");
    Table table =
        new Table(
            "Model", "Entries of R", "Gflop", "Time (ms)", "Gflop/s", "dgemm Gflop/s", "Share");
    for (Instance instance : instances) {
      SparseMatrix a = instance.read().matrix();
      Structure structure = Structure.analyse(a);
      double seconds = leastSeconds(a, structure);
      double rate = structure.flops() / seconds;
      table.add(
          instance.name(),
          Figures.count(structure.entries()),
          Formats.significant(1e-9 * structure.flops(), 3),
          Figures.milliseconds(seconds),
          Formats.significant(1e-9 * rate, 3),
          Formats.significant(1e-9 * dgemm, 3),
          Formats.percent(rate / dgemm));
    }
    print(table);
  }

  private double leastSeconds(SparseMatrix matrix, Structure structure) {
    Columns moved = Columns.inPivotOrder(matrix, structure);
    SparseMatrix a =
        SparseMatrix.fromColumns(
            matrix.rows(), matrix.columns(), moved.start, moved.row, moved.value);
    Cholesky cholesky = new Cholesky(new Triangle(structure), a, new int[0], 1);
    double[] weight = DoubleStream.generate(() -> 1).limit(a.columns()).toArray();
    double[] diagonal = DoubleStream.generate(() -> 1).limit(a.rows()).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < repeats; round++) {
      long start = System.nanoTime();
      cholesky.factor(weight, diagonal, 0, PIVOT_TOLERANCE, () -> {});
      least = Math.min(least, Attempt.secondsSince(start));
    }
    double[] right = product(a, new Random(1).doubles(a.rows()).toArray());
    double[] solved = right.clone();
    cholesky.solve(solved);
    double[] left = product(a, solved);
    double allowed = RESIDUAL_TOLERANCE * DoubleStream.of(right).map(Math::abs).max().orElse(0);
    require(
        IntStream.range(0, a.rows()).allMatch(row -> Math.abs(left[row] - right[row]) <= allowed),
        "the factor does not solve its system");
    return least;
  }

  private static double[] product(SparseMatrix a, double[] x) {
    double[] product = a.times(a.transposeTimes(x));
    Arrays.setAll(product, row -> product[row] + x[row]);
    return product;
  }
}
