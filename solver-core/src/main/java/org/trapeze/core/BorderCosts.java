package org.trapeze.core;

import java.util.Arrays;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;

/**
 * What an interior-point iteration costs when the columns above a length, the <em>cut</em>, are
 * kept in a border. The unit is a flop of the Cholesky factorization; slower work weighs more. An
 * active-set step has the same terms for solves, so one measure serves both.
 */
final class BorderCosts {
  /** No shorter column is worth a border: its whole clique costs less than handling it apart. */
  private static final int SHORTEST_DENSE = 32;

  /** A border loses some accuracy, so it must be this many times cheaper. */
  private static final double CLEAR_GAIN = 2;

  /** Columns this many times longer than all the rest are worth a trial, whatever the bound. */
  private static final double CLEAR_GAP = 3;

  private static final double FORMING_PER_PRODUCT = 4;
  private static final double SOLVES_PER_ENTRY = 150;
  private static final double BORDER_SOLVE_PER_ENTRY = 10;
  private static final double BORDER_FACTOR_PER_PRODUCT = 8;
  private static final double BORDER_SOLVES_PER_ENTRY = 300;

  /**
   * The {@code border} columns that are longer than {@code longest} are left out; forming the
   * product of the others costs {@code forming}.
   */
  record Cut(int longest, int border, double forming) {}

  private final int rows;

  /** One cut for each length that occurs, starting with the cut that leaves nothing out. */
  private final Cut[] cuts;

  BorderCosts(SparseMatrix a) {
    rows = a.rows();
    int[] columnsOfLength = new int[rows + 1];
    double products = 0;
    int longest = 0;
    for (int column = 0; column < a.columns(); column++) {
      int length = a.end(column) - a.start(column);
      columnsOfLength[length]++;
      products += (double) length * length;
      longest = Math.max(longest, length);
    }
    Cut[] found = new Cut[longest + 1];
    int count = 0;
    int border = 0;
    for (int length = longest; length >= 0; length--) {
      if (columnsOfLength[length] > 0 || length == 0) {
        found[count++] = new Cut(length, border, FORMING_PER_PRODUCT * products);
        border += columnsOfLength[length];
        products -= (double) columnsOfLength[length] * length * length;
        if (length < SHORTEST_DENSE) {
          break;
        }
      }
    }
    cuts = Arrays.copyOf(found, count);
  }

  Cut none() {
    return cuts[0];
  }

  /**
   * Returns the cuts worth analysing, the one of least {@link #bound} first. The others are no
   * border at all, and the widest gap in length: columns that are harmless alone can fill R
   * together, which the bound does not see.
   */
  Cut[] candidates() {
    int best = 0;
    int widest = 0;
    double widestGap = CLEAR_GAP;
    for (int k = 1; k < cuts.length; k++) {
      best = bound(cuts[k]) < bound(cuts[best]) ? k : best;
      double gap = cuts[k - 1].longest / Math.max(1.0, cuts[k].longest);
      if (gap >= widestGap) {
        widest = k;
        widestGap = gap;
      }
    }
    if (widest == 0 || widest == best) {
      return best == 0 ? new Cut[] {none()} : new Cut[] {cuts[best], none()};
    }
    return best == 0
        ? new Cut[] {none(), cuts[widest]}
        : new Cut[] {cuts[best], cuts[widest], none()};
  }

  /** Returns a lower bound on {@link #cost}: the longest column inside is a dense block of R. */
  double bound(Cut cut) {
    double length = cut.longest;
    return cost(cut, length * length * length / 3, rows + length * (length - 1) / 2);
  }

  double cost(Cut cut, Structure structure) {
    return cost(cut, structure.flops(), (double) structure.entries());
  }

  /** Returns a cost without the margin by which a border must win. */
  static double withoutMargin(Cut cut, double cost) {
    return cut.border == 0 ? cost : cost / CLEAR_GAIN;
  }

  private double cost(Cut cut, double flops, double entries) {
    double border = cut.border;
    double inside =
        cut.forming + flops + entries * (SOLVES_PER_ENTRY + BORDER_SOLVE_PER_ENTRY * border);
    double outside = rows * border * (BORDER_SOLVES_PER_ENTRY + BORDER_FACTOR_PER_PRODUCT * border);
    return cut.border == 0 ? inside : CLEAR_GAIN * (inside + outside);
  }
}
