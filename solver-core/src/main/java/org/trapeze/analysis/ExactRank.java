package org.trapeze.analysis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.trapeze.core.BoundedForm;

/**
 * Proves a system feasible without rounding: if its free variables alone span every row, they can
 * make up for any values of the others, however far out they must go.
 *
 * <p>The rank is found by elimination modulo a prime, which can only lower it. A coefficient counts
 * as its shortest decimal, so that data which cancel as written cancel here.
 */
final class ExactRank {
  private static final long PRIME = Integer.MAX_VALUE;
  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

  /** The independent columns so far, by their first row, in which they have a 1. */
  private final Map<Integer, Map<Integer, Long>> pivots = new HashMap<>();

  private ExactRank() {}

  /** Returns true only if the variables without bounds, logicals included, have full row rank. */
  static boolean freeVariablesSpan(BoundedForm form) {
    List<Integer> free = new ArrayList<>();
    for (int v = 0; v < form.variables; v++) {
      if (Double.isInfinite(form.lower[v]) && Double.isInfinite(form.upper[v])) {
        free.add(v);
      }
    }
    free.sort(Comparator.comparingInt(v -> form.start[v + 1] - form.start[v]));
    ExactRank rank = new ExactRank();
    for (int k = 0; k < free.size() && rank.pivots.size() + free.size() - k >= form.rows; k++) {
      TreeMap<Integer, Long> column = new TreeMap<>();
      for (int entry = form.start[free.get(k)]; entry < form.start[free.get(k) + 1]; entry++) {
        add(column, form.row[entry], residue(form.value[entry]));
      }
      rank.eliminate(column);
    }
    return rank.pivots.size() == form.rows;
  }

  private void eliminate(NavigableMap<Integer, Long> column) {
    while (!column.isEmpty()) {
      long first = column.firstEntry().getValue();
      Map<Integer, Long> pivot = pivots.putIfAbsent(column.firstKey(), column);
      if (pivot == null) {
        long inverse = BigInteger.valueOf(first).modInverse(MODULUS).longValue();
        column.replaceAll((row, entry) -> entry * inverse % PRIME);
        return;
      }
      pivot.forEach((row, entry) -> add(column, row, (PRIME - first) * entry));
    }
  }

  private static void add(Map<Integer, Long> column, int row, long term) {
    long sum = (column.getOrDefault(row, 0L) + term) % PRIME;
    if (sum == 0) {
      column.remove(row);
    } else {
      column.put(row, sum);
    }
  }

  private static long residue(double number) {
    BigDecimal decimal = BigDecimal.valueOf(number);
    BigInteger power = BigInteger.TEN.modPow(BigInteger.valueOf(-decimal.scale()), MODULUS);
    return decimal.unscaledValue().multiply(power).mod(MODULUS).longValue();
  }
}
