package org.trapeze.cli;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.trapeze.ProgressListener;
import org.trapeze.harness.Formats;

/** Prints a short log: a phase's 1st, 2nd, 4th, 8th... report, and then one every two seconds. */
final class IterationLog implements ProgressListener {
  private static final long PAUSE_NANOS = 2_000_000_000L;

  private final Console console;
  private final Map<String, Long> reports = new HashMap<>();
  private final long started = System.nanoTime();
  private long printed = started;

  IterationLog(Console console) {
    this.console = console;
  }

  @Override
  public void message(String line) {
    console.print(line);
  }

  @Override
  public void progress(String phase, long steps, double objective, double infeasibility) {
    if (reports.isEmpty()) {
      print("Phase", "Step", "Objective", "Infeasibility", "Seconds");
    }
    long count = reports.merge(phase, 1L, Long::sum);
    long now = System.nanoTime();
    if (Long.bitCount(count) == 1 || now - printed >= PAUSE_NANOS) {
      printed = now;
      print(
          phase,
          steps,
          Formats.significant(objective, 10),
          Formats.small(infeasibility),
          Formats.seconds((double) (now - started) * 1e-9));
    }
  }

  private void print(String phase, Object step, String objective, String rest, String seconds) {
    console.print(
        String.format(
            Locale.ROOT, "  %-18s %10s %20s %14s %9s", phase, step, objective, rest, seconds));
  }
}
