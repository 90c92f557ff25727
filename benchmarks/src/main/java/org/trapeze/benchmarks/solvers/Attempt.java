package org.trapeze.benchmarks.solvers;

import java.util.Optional;
import org.trapeze.Status;

/**
 * One timed solve. The status is one of Trapeze's labels, or a solver's own word for a failure.
 *
 * @param iterations those of the method itself, or -1 if the solver does not tell
 * @param cleanups Trapeze's clean-up steps
 */
public record Attempt(
    String status, double objective, long iterations, long cleanups, double seconds) {
  static final String OPTIMAL = Status.OPTIMAL.label();
  static final String INFEASIBLE = Status.INFEASIBLE.label();
  static final String UNBOUNDED = Status.UNBOUNDED.label();
  static final String TIME_LIMIT = Status.TIME_LIMIT.label();
  static final String FAILED = "failed";

  private static final String MARK = "attempt\t";

  /** Returns the seconds since a reading of {@link System#nanoTime()}. */
  public static double secondsSince(long nanoseconds) {
    return (System.nanoTime() - nanoseconds) * 1e-9;
  }

  static Attempt without(String status) {
    return new Attempt(status, Double.NaN, -1, 0, Double.NaN);
  }

  String toLine() {
    return MARK + status + "\t" + objective + "\t" + iterations + "\t" + cleanups + "\t" + seconds;
  }

  /** Reads {@link #toLine()}; any other line is a native library's chatter. */
  static Optional<Attempt> fromLine(String line) {
    if (!line.startsWith(MARK)) {
      return Optional.empty();
    }
    String[] cell = line.split("\t", -1);
    return Optional.of(
        new Attempt(
            cell[1],
            Double.parseDouble(cell[2]),
            Long.parseLong(cell[3]),
            Long.parseLong(cell[4]),
            Double.parseDouble(cell[5])));
  }
}
