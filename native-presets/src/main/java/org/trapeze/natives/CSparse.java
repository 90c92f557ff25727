package org.trapeze.natives;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.trapeze.natives.generated.cs_di;
import org.trapeze.natives.generated.cs_did;
import org.trapeze.natives.generated.cs_din;
import org.trapeze.natives.generated.cs_dis;
import org.trapeze.natives.generated.cxsparse;
import org.trapeze.structure.SparseMatrix;

/**
 * CSparse's routines on Java values. A {@link SparseMatrix} is valid by construction, and what else
 * C would take on trust is checked here. An instance owns the native memory of one call.
 */
public final class CSparse implements AutoCloseable {
  private static final int NATURAL = 0;
  private static final int SYMMETRIC = 1;
  private static final int YES = 1;
  private static final int NO = 0;

  /** The elimination tree of AA', with -1 above a root, and the entries in each row of R. */
  public record Symbolic(List<Integer> parents, List<Integer> counts) {}

  /**
   * A Dulmage-Mendelsohn decomposition: with its rows and columns in these orders a matrix is block
   * upper triangular, and block k starts at the k-th row start and column start.
   */
  public record Blocks(
      List<Integer> rows,
      List<Integer> columns,
      List<Integer> rowStarts,
      List<Integer> columnStarts,
      int structuralRank) {}

  private final Deque<Runnable> releases = new ArrayDeque<>();

  private CSparse() {}

  static int[] minimumDegree(RowProduct graph) {
    try (CSparse call = new CSparse()) {
      cs_di pattern = call.pattern(graph.size, graph.start, graph.adjacent, NO);
      return ints(call.own(cxsparse.cs_di_amd(SYMMETRIC, pattern)), graph.size);
    }
  }

  /**
   * Analyses AA' with the rows of A in a given order.
   *
   * @throws IllegalArgumentException if the order is not a permutation of the rows
   */
  public static Symbolic analyse(SparseMatrix a, int[] order) {
    try (CSparse call = new CSparse()) {
      cs_di transposed = call.orderedTranspose(a, order);
      IntPointer parent = call.own(cxsparse.cs_di_etree(transposed, YES));
      IntPointer post = call.own(cxsparse.cs_di_post(parent, a.rows()));
      IntPointer counts = call.own(cxsparse.cs_di_counts(transposed, parent, post, YES));
      return new Symbolic(list(parent, a.rows()), list(counts, a.rows()));
    }
  }

  /**
   * Returns the square R of a Householder QR factorization of A', with the rows of A in an order.
   *
   * @throws IllegalArgumentException if the order is not a permutation of the rows, or the factors
   *     could outgrow CSparse's 32-bit counts
   */
  public static SparseMatrix r(SparseMatrix a, int[] order) {
    int size = a.rows();
    if ((double) size * ((double) size + a.columns()) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a " + a + " is too large for CSparse's QR");
    }
    try (CSparse call = new CSparse()) {
      cs_di transposed = call.orderedTranspose(a, order);
      cs_dis symbolic =
          call.own(cxsparse.cs_di_sqr(NATURAL, transposed, YES), cxsparse::cs_di_sfree);
      cs_din numeric = call.own(cxsparse.cs_di_qr(transposed, symbolic), cxsparse::cs_di_nfree);
      cs_di r = numeric.U();
      int[] start = ints(r.p(), size + 1);
      double[] value = new double[start[size]];
      r.x().get(value);
      return SparseMatrix.fromColumns(size, size, start, ints(r.i(), value.length), value);
    }
  }

  /** Returns the Dulmage-Mendelsohn decomposition of a matrix. */
  public static Blocks blocks(SparseMatrix a) {
    try (CSparse call = new CSparse()) {
      cs_did found = call.own(cxsparse.cs_di_dmperm(call.copy(a), 0), cxsparse::cs_di_dfree);
      return new Blocks(
          list(found.p(), a.rows()),
          list(found.q(), a.columns()),
          list(found.r(), found.nb() + 1),
          list(found.s(), found.nb() + 1),
          found.rr(3));
    }
  }

  private cs_di orderedTranspose(SparseMatrix a, int[] order) {
    if (!Arrays.equals(
        IntStream.of(order).sorted().toArray(), IntStream.range(0, a.rows()).toArray())) {
      throw new IllegalArgumentException("the order is not a permutation of " + a.rows() + " rows");
    }
    return own(
        cxsparse.cs_di_permute(copy(a.transpose()), (int[]) null, order, YES),
        cxsparse::cs_di_spfree);
  }

  private cs_di copy(SparseMatrix a) {
    cs_di matrix = pattern(a.rows(), a.starts(), a.rowIndices(), YES);
    matrix.x().put(a.values());
    return matrix;
  }

  private cs_di pattern(int rows, int[] start, int[] row, int withValues) {
    cs_di matrix =
        own(
            cxsparse.cs_di_spalloc(rows, start.length - 1, row.length, withValues, NO),
            cxsparse::cs_di_spfree);
    matrix.p().put(start);
    matrix.i().put(row);
    return matrix;
  }

  private IntPointer own(@Nullable IntPointer array) {
    return own(array, cxsparse::cs_di_free);
  }

  /** Takes a result to free later. With valid input, CSparse fails only for lack of memory. */
  private <P extends Pointer> P own(@Nullable P result, Consumer<P> release) {
    if (result == null || result.isNull()) {
      throw new OutOfMemoryError("CSparse ran out of native memory");
    }
    releases.push(() -> release.accept(result));
    return result;
  }

  private static int[] ints(IntPointer array, int length) {
    int[] copy = new int[length];
    array.get(copy);
    return copy;
  }

  private static List<Integer> list(IntPointer array, int length) {
    return IntStream.of(ints(array, length)).boxed().toList();
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
