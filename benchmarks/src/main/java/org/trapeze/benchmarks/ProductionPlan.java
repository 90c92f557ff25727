package org.trapeze.benchmarks;

import java.util.Random;
import org.trapeze.Model;
import org.trapeze.structure.SparseMatrix;

/**
 * A seeded multi-period model with a banded factor. In each period eight products are made on two
 * machines, stocked for the next period, or bought in at a high price, to meet a seasonal demand.
 */
final class ProductionPlan {
  private static final int PRODUCTS = 8;
  private static final int MACHINES = 2;
  static final int ROWS_PER_PERIOD = PRODUCTS + MACHINES;
  private static final int COLUMNS_PER_PERIOD = 3 * PRODUCTS;
  private static final int ENTRIES_PER_PERIOD = (MACHINES + 4) * PRODUCTS;

  private final Random random = new Random(1);
  private final int[] start;
  private final int[] row;
  private final double[] value;
  private final double[] cost;
  private final double[] upper;
  private final double[] rowLower;
  private final double[] rowUpper;
  private int columns;
  private int entries;

  private ProductionPlan(int periods) {
    cost = new double[periods * COLUMNS_PER_PERIOD];
    upper = new double[cost.length];
    start = new int[cost.length + 1];
    row = new int[periods * ENTRIES_PER_PERIOD];
    value = new double[row.length];
    rowLower = new double[periods * ROWS_PER_PERIOD];
    rowUpper = new double[rowLower.length];
  }

  static Model of(int periods) {
    ProductionPlan plan = new ProductionPlan(periods);
    for (int period = 0; period < periods; period++) {
      plan.addPeriod(period, period == periods - 1);
    }
    return Model.of(
            SparseMatrix.fromColumns(
                plan.rowLower.length, plan.columns, plan.start, plan.row, plan.value))
        .costs(plan.cost)
        .columnBounds(new double[plan.columns], plan.upper)
        .rowBounds(plan.rowLower, plan.rowUpper)
        .build();
  }

  private void addPeriod(int period, boolean last) {
    int firstBalance = period * ROWS_PER_PERIOD;
    int firstMachine = firstBalance + PRODUCTS;
    for (int machine = firstMachine; machine < firstMachine + MACHINES; machine++) {
      rowLower[machine] = Double.NEGATIVE_INFINITY;
      rowUpper[machine] = random.nextDouble(70, 100);
    }
    for (int balance = firstBalance; balance < firstMachine; balance++) {
      rowLower[balance] = random.nextDouble(5, 15) + 4 * Math.sin(period * Math.PI / 6);
      rowUpper[balance] = rowLower[balance];
      addEntry(balance, 1);
      for (int machine = firstMachine; machine < firstMachine + MACHINES; machine++) {
        addEntry(machine, random.nextDouble(0.5, 1.5));
      }
      endColumn(random.nextDouble(4, 6), Double.POSITIVE_INFINITY);
      addEntry(balance, -1);
      if (!last) {
        addEntry(balance + ROWS_PER_PERIOD, 1);
      }
      endColumn(random.nextDouble(0.2, 0.6), 30);
      addEntry(balance, 1);
      endColumn(random.nextDouble(12, 20), Double.POSITIVE_INFINITY);
    }
  }

  private void addEntry(int index, double coefficient) {
    row[entries] = index;
    value[entries++] = coefficient;
  }

  private void endColumn(double price, double most) {
    cost[columns] = price;
    upper[columns] = most;
    start[++columns] = entries;
  }
}
