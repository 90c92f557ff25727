package org.trapeze.benchmarks;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.trapeze.harness.Formats;

/** The means and number formats of the tables. */
final class Figures {
  /** Keeps the tiny models, whose times are mostly noise, from deciding a mean. */
  private static final double SHIFT_SECONDS = 0.01;

  private Figures() {}

  static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
  }

  static double shiftedMean(DoubleStream seconds) {
    return geometricMean(seconds.map(time -> time + SHIFT_SECONDS)) - SHIFT_SECONDS;
  }

  static String milliseconds(double seconds) {
    return Formats.significant(1000 * seconds, 3);
  }

  static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
