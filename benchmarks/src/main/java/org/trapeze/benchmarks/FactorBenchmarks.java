package org.trapeze.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.trapeze.qr.SparseQr;
import org.trapeze.structure.SparseMatrix;

/**
 * JMH benchmarks of the public {@link SparseQr}. The set holds every unit column, so its rank never
 * changes, and half of a model's columns scaled to length 1. Updates and downdates take a batch of
 * the others.
 */
public class FactorBenchmarks {
  private static final int BATCH = 64;

  /** The factor of a model's set. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the parameter and then calls the setup.
  public static class Factor {
    @Param("25fv47")
    public String model;

    SparseQr qr;
    int[] set;
    int[] batch;
    double[] right;

    /** Reads the model and builds the factor. */
    @Setup(Level.Trial)
    public void build() throws IOException {
      Path data = Path.of(System.getProperty("trapeze.data"));
      SparseMatrix a = Instance.named(data, List.of(model)).get(0).read().matrix();
      Suite.require(a.columns() >= 2 * BATCH, model + " has too few columns");
      qr = SparseQr.of(withUnitColumns(a));
      set =
          IntStream.range(0, a.columns() + a.rows())
              .filter(column -> column % 2 == 0 || column >= a.columns())
              .toArray();
      Random random = new Random(1);
      batch = random.ints(0, a.columns() / 2).distinct().limit(BATCH).map(k -> 2 * k + 1).toArray();
      right = random.doubles(a.rows()).toArray();
      qr.rebuild(set);
    }

    void addBatch() {
      for (int column : batch) {
        if (!qr.contains(column)) {
          qr.add(column);
        }
      }
    }

    void dropBatch() {
      for (int column : batch) {
        Suite.require(!qr.contains(column) || qr.drop(column), "a downdate was refused");
      }
    }
  }

  /** A factor that lacks the batch before each call. */
  public static class Emptied extends Factor {
    /** Drops the batch. */
    @Setup(Level.Invocation)
    public void prepare() {
      dropBatch();
    }
  }

  /** A factor that holds the batch before each call. */
  public static class Filled extends Factor {
    /** Adds the batch. */
    @Setup(Level.Invocation)
    public void prepare() {
      addBatch();
    }
  }

  private static SparseMatrix withUnitColumns(SparseMatrix a) {
    int[] start = Arrays.copyOf(a.starts(), a.columns() + a.rows() + 1);
    int[] row = Arrays.copyOf(a.rowIndices(), a.entries() + a.rows());
    double[] value = Arrays.copyOf(a.values(), row.length);
    for (int column = 0; column < a.columns(); column++) {
      double length = Arrays.stream(value, a.start(column), a.end(column)).reduce(0, Math::hypot);
      for (int entry = a.start(column); entry < a.end(column); entry++) {
        value[entry] /= length;
      }
    }
    for (int unit = 0; unit < a.rows(); unit++) {
      row[a.entries() + unit] = unit;
      value[a.entries() + unit] = 1;
      start[a.columns() + unit + 1] = a.entries() + unit + 1;
    }
    return SparseMatrix.fromColumns(a.rows(), start.length - 1, start, row, value);
  }

  /** Adds one column. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void update(Emptied factor) {
    factor.addBatch();
  }

  /** Drops one column. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void downdate(Filled factor) {
    factor.dropBatch();
  }

  /** Solves By = c for a dense c, with refinement. */
  @Benchmark
  public double[] solve(Factor factor) {
    return factor.qr.solve(factor.right);
  }

  /** Computes the factor from scratch. */
  @Benchmark
  public void rebuild(Factor factor) {
    factor.qr.rebuild(factor.set);
  }
}
