package org.trapeze;

import java.util.List;

/**
 * The status of every column and row. As a starting point it need not be square or nonsingular: the
 * solver repairs it.
 *
 * @param columns the status of each column, in the model's order
 * @param rows the status of each row's activity
 */
public record Basis(List<BasisStatus> columns, List<BasisStatus> rows) {
  /** Copies both lists. */
  public Basis {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }
}
