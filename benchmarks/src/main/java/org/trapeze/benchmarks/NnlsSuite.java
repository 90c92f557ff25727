package org.trapeze.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trapeze.LeastSquares;
import org.trapeze.LeastSquaresSolution;
import org.trapeze.Status;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Jvm;
import org.trapeze.harness.Formats;
import org.trapeze.harness.Reference;
import org.trapeze.io.MatrixFiles;
import org.trapeze.structure.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Nonnegative least squares. Our time includes the analysis; SciPy is handed a dense matrix. */
@Command(name = "nnls", description = "NNLS beside SciPy's, and on a large banded problem.")
final class NnlsSuite extends Suite {
  private static final double TOLERANCE = 1e-10;

  @Option(
      names = "--models",
      split = ",",
      paramLabel = "NAME",
      description = "From the least-squares set.")
  List<String> models = List.of("illc1033", "illc1850", "well1033", "well1850");

  @Option(names = "--repeats", paramLabel = "N", description = "Keep the least time of N.")
  int repeats = 5;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "How long we first solve each problem untimed.")
  double warmUp = 2;

  @Option(names = "--columns", paramLabel = "N", description = "The size of the banded problem.")
  int columns = 100_000;

  @Override
  void run() throws IOException, InterruptedException {
    require(repeats > 0 && columns > 0, "--repeats and --columns must be positive");
    Path folder = data.resolve("least-squares");
    Reference reference = Reference.read(folder.resolve("reference.tsv"));
    Table table =
        new Table(
            "Problem",
            "Iterations",
            "Relative error",
            "Trapeze (ms)",
            "SciPy (ms)",
            "SciPy / Trapeze");
    for (String name : models) {
      compare(
          folder,
          name,
          reference
              .answer(name)
              .orElseThrow(() -> new IOException("there is no problem " + name + " in " + folder)),
          table);
      progress(table.latest());
    }
    print(table);
    Processes.Output run =
        Processes.run(
            Jvm.command(List.of("-Xms32m", "-Xmx2g"), Banded.class, Integer.toString(columns)));
    paragraph(
        "A banded problem of %,d rows and %,d columns took %s s and %,d iterations in a cold JVM with a heap of 2 GiB. %,d values are positive, and the optimality conditions hold to %.1e.",
        (long) run.figure("rows"),
        columns,
        Formats.significant(run.figure("seconds"), 3),
        (long) run.figure("iterations"),
        (long) run.figure("positive"),
        run.figure("violation"));
  }

  private void compare(Path folder, String name, Reference.Answer answer, Table table)
      throws IOException, InterruptedException {
    Path matrix = folder.resolve(name + ".mtx");
    Path right = folder.resolve(name + "_rhs1.mtx");
    SparseMatrix a = MatrixFiles.read(matrix);
    double[] b = MatrixFiles.readVector(right);
    long begun = System.nanoTime();
    LeastSquaresSolution solution;
    do {
      solution = LeastSquares.of(a).nonNegative(b);
    } while (Attempt.secondsSince(begun) < warmUp);
    double ours = Double.POSITIVE_INFINITY;
    for (int round = 0; round < repeats; round++) {
      long start = System.nanoTime();
      solution = LeastSquares.of(a).nonNegative(b);
      ours = Math.min(ours, Attempt.secondsSince(start));
    }
    require(
        answer.matches(solution.status().label(), solution.objective(), TOLERANCE),
        "Trapeze misses the reference of " + name);
    Processes.Output scipy =
        Processes.python("nnls", Integer.toString(repeats), matrix.toString(), right.toString());
    require(
        answer.error(scipy.figure("objective")) <= Instance.PEER_TOLERANCE,
        "SciPy misses the reference of " + name);
    table.add(
        name,
        Figures.count(solution.iterations()),
        String.format(Locale.ROOT, "%.0e", answer.error(solution.objective())),
        Figures.milliseconds(ours),
        Figures.milliseconds(scipy.figure("seconds")),
        Figures.ratio(scipy.figure("seconds") / ours));
  }

  /** The process that solves a banded problem with normal entries, so that half the bounds bind. */
  public static final class Banded {
    private static final int BAND = 10;
    private static final int ROWS_PER_COLUMN = 2;

    private Banded() {}

    /** Takes the number of columns, and prints one figure to a line. */
    public static void main(String[] arguments) {
      int columns = Integer.parseInt(arguments[0]);
      int entries = Math.multiplyExact(BAND, columns);
      Random random = new Random(1);
      SparseMatrix a =
          SparseMatrix.fromColumns(
              ROWS_PER_COLUMN * (columns - 1) + BAND,
              columns,
              IntStream.rangeClosed(0, columns).map(column -> BAND * column).toArray(),
              IntStream.range(0, entries)
                  .map(k -> ROWS_PER_COLUMN * (k / BAND) + k % BAND)
                  .toArray(),
              DoubleStream.generate(random::nextGaussian).limit(entries).toArray());
      double[] b = DoubleStream.generate(random::nextGaussian).limit(a.rows()).toArray();
      long start = System.nanoTime();
      LeastSquaresSolution solution = LeastSquares.of(a).nonNegative(b);
      System.out.println("seconds " + Attempt.secondsSince(start));
      require(solution.status() == Status.OPTIMAL, "the solve ended as " + solution.status());
      double violation = violation(a, b, solution.values());
      require(violation <= Instance.TOLERANCE, "the optimality conditions fail by " + violation);
      System.out.println("violation " + violation);
      System.out.println("rows " + a.rows());
      System.out.println("iterations " + solution.iterations());
      System.out.println(
          "positive " + DoubleStream.of(solution.values()).filter(x -> x > 0).count());
    }

    /** Returns the largest |min(x, gradient)|, which is zero exactly at a solution. */
    private static double violation(SparseMatrix a, double[] b, double[] x) {
      double[] product = a.times(x);
      double[] gradient =
          a.transposeTimes(
              IntStream.range(0, b.length).mapToDouble(i -> product[i] - b[i]).toArray());
      return IntStream.range(0, x.length)
          .mapToDouble(j -> Math.abs(Math.min(x[j], gradient[j])))
          .max()
          .orElse(0);
    }
  }
}
