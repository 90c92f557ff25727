package org.trapeze.harness;

import java.util.ArrayList;
import java.util.List;
import org.trapeze.Method;

/**
 * One method over a whole batch. Every solve counts in the work and the times, passed or not.
 *
 * @param unlisted the runs whose model the reference does not list
 * @param meanSeconds the geometric mean, shifted by 10 ms
 * @param missed the models on which it did not pass
 */
public record Totals(
    Method method,
    int runs,
    int unlisted,
    long iterations,
    double seconds,
    double meanSeconds,
    List<String> missed) {
  /** Keeps the tiny models, whose times are mostly noise, from deciding the mean. */
  private static final double SHIFT = 0.01;

  /** Adds up the runs of a method. */
  public static Totals of(Method method, List<ModelResult> results) {
    List<Run> runs =
        results.stream()
            .flatMap(result -> result.runs().stream())
            .filter(run -> run.method() == method)
            .toList();
    List<String> missed = new ArrayList<>();
    int unlisted = 0;
    int timed = 0;
    long iterations = 0;
    double seconds = 0;
    double logarithms = 0;
    for (Run run : runs) {
      if (!run.passed()) {
        missed.add(run.name());
      }
      if (run.expected() == null) {
        unlisted++;
      }
      if (run.figures() != null) {
        timed++;
        iterations += run.figures().statistics().iterations();
        seconds += run.seconds();
        logarithms += Math.log(run.seconds() + SHIFT);
      }
    }
    double mean = timed == 0 ? 0 : Math.exp(logarithms / timed) - SHIFT;
    return new Totals(method, runs.size(), unlisted, iterations, seconds, mean, missed);
  }

  /** Returns how many runs passed. */
  public int passed() {
    return runs - missed.size();
  }
}
